/** Every connection to PostgreSQL is opened here, so that none is used before its session is pinned. */
import pg from 'pg';
import { StartupError } from '../settings/startup-error.js';
import { explainConnectionFailure } from './connection-failure.js';
import { refuseSharedSessions } from './pooler.js';
import { pinSession, type SessionSettings } from './session.js';

const CONNECT_TIMEOUT_MS = 10_000;

/** A lost connection also fails the query that needed it. Unheard, the event would end the process. */
const ignore = (): void => undefined;

/** A connection that is still being made. It can be hung up on at any time, and queried once it is `ready`. */
export interface Opening {
  readonly client: pg.Client;
  readonly ready: Promise<void>;
}

export function open(url: string, settings: SessionSettings): Opening {
  const client = new pg.Client({ connectionString: url }).on('error', ignore);
  return { client, ready: client.connect().then(() => pinSession(client, settings)) };
}

/** A connection is lent only once `check` has passed on it. */
export function openPool(
  config: pg.PoolConfig,
  settings: SessionSettings,
  check?: (connection: pg.ClientBase) => Promise<void>,
): pg.Pool {
  const prepare = async (connection: pg.ClientBase): Promise<void> => {
    await Promise.all([pinSession(connection, settings), check?.(connection)]);
  };
  const pool = new pg.Pool({
    ...config,
    verify: (connection, done) => void prepare(connection).then(() => done(), done),
  });
  return pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
}

/**
 * The first connection of a start or a command. It refuses a pooler that shares sessions before it sets anything,
 * and each of its failures is a `StartupError` with the way forward.
 */
export async function connect(url: string, settings?: SessionSettings): Promise<pg.Client> {
  const dial = (): Promise<pg.Client> =>
    new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS })
      .on('error', ignore)
      .connect();
  let client: pg.Client | undefined;
  try {
    client = await dial();
    await refuseSharedSessions(client, dial);
    await pinSession(client, settings);
    return client;
  } catch (error) {
    await client?.end();
    throw error instanceof StartupError ? error : explainConnectionFailure(error);
  }
}
