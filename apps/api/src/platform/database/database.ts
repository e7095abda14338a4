import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { PrismaClient, type Prisma } from '../generated/prisma/client.js';
import type { Log } from '../logging/log.js';
import { openPool } from './connect.js';
import { inSchema, namedSchema, PUBLIC, serverName } from './schema.js';
import type { SessionSettings } from './session.js';
import { IS_READ_ONLY, READ_ONLY, unusable, Watchdog } from './watchdog.js';

const QUERY_TIMEOUT_MS = 15_000;

/**
 * Ends the wait of a session that we have given up on: while commits hang for want of a synchronous standby, such
 * sessions would pile up until the server takes no more.
 */
const BULK_SESSION: SessionSettings = { lock_timeout: String(QUERY_TIMEOUT_MS) };

/** Statements are planned once for each connection, perhaps while the tables are empty. This keeps them on the indexes. */
const INGEST_SESSION: SessionSettings = {
  ...BULK_SESSION,
  enable_seqscan: 'off',
  plan_cache_mode: 'force_generic_plan',
  jit: 'off',
};

type Work<T> = (connection: pg.PoolClient) => Promise<T>;

/** Prisma, inside a transaction or not. */
export type Db = Prisma.TransactionClient;

/** Sends the queries that `send` starts in one write, and so wakes PostgreSQL once. */
export function together<T>(connection: pg.PoolClient, send: () => T): T {
  const { stream } = connection.connection;
  stream.cork();
  try {
    return send();
  } finally {
    stream.uncork();
  }
}

/** The connections of one API process. */
export class Database {
  /** For ordinary queries. */
  readonly prisma: PrismaClient;

  /** For the index and other bulk SQL. It is apart from Prisma's, so that admin traffic can't starve them. */
  private readonly pool: pg.Pool;

  private readonly ingestPool: pg.Pool;

  private readonly watchdog: Watchdog;

  /** `schema` is the one that `findSchema` gives. */
  constructor(url: string, schema = namedSchema(url) ?? PUBLIC) {
    const session = { ...inSchema(schema), application_name: serverName(schema, url) };
    this.watchdog = new Watchdog(url, session);
    const connection = {
      connectionString: url,
      connectionTimeoutMillis: 5000,
      keepAlive: true,
      stream: this.watchdog.createSocket,
    };
    const ordinary = openPool({ ...connection, max: 8, query_timeout: 120_000 }, session);
    const adapter = new PrismaPg(ordinary, { schema, disposeExternalPool: true });
    this.prisma = new PrismaClient({ adapter, errorFormat: 'minimal' });
    const bulk = { ...connection, query_timeout: QUERY_TIMEOUT_MS, pipeline: true };
    this.pool = openPool({ ...bulk, max: 11 }, { ...session, ...BULK_SESSION }, refuseStandby);
    this.ingestPool = openPool({ ...bulk, max: 1 }, { ...session, ...INGEST_SESSION }, refuseStandby);
  }

  /** From now on, nothing waits for longer than `timeoutMs` on a server that has stopped answering. */
  watch(timeoutMs: number, log: Log): void {
    this.watchdog.start(timeoutMs, log);
  }

  /**
   * Lends a connection for bulk SQL. Queries sent without waiting share a round trip. After a failure
   * the connection is closed, which also rolls back whatever it had begun.
   */
  withConnection<T>(work: Work<T>): Promise<T> {
    return lend(this.pool, work);
  }

  /** The same, with the one connection that is kept for reports. */
  withIngestConnection<T>(work: Work<T>): Promise<T> {
    return lend(this.ingestPool, work);
  }

  async close(): Promise<void> {
    const closing = [this.prisma.$disconnect(), this.pool.end(), this.ingestPool.end()];
    await Promise.all(closing).finally(() => this.watchdog.stop());
  }
}

async function lend<T>(pool: pg.Pool, work: Work<T>): Promise<T> {
  const connection = await pool.connect();
  try {
    const result = await work(connection);
    connection.release();
    return result;
  } catch (error) {
    connection.release(true);
    throw error;
  }
}

/** A standby may be behind, and an index that followed it would lose entries. */
async function refuseStandby(connection: pg.ClientBase): Promise<void> {
  const { rows } = await connection.query<{ isReadOnly: boolean }>(`SELECT ${IS_READ_ONLY}`);
  if (rows[0]?.isReadOnly) throw unusable(READ_ONLY);
}
