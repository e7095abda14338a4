import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { TAKE_WRITE_LOCK } from '../src/state/change-feed/change-feed.js';
import { plainClient, query } from './databases.js';

/** Takes a lock, the write lock unless given, and holds it until `release` or the end of the test. */
export async function holdLock(databaseUrl: string, statement = TAKE_WRITE_LOCK) {
  const client = await plainClient(databaseUrl);
  onTestFinished(() => client.end());
  await client.query(`BEGIN; ${statement}`);
  const waiting = `
    SELECT FROM pg_locks JOIN pg_database ON pg_database.oid = database
    WHERE NOT granted AND datname = current_database()`;
  return {
    release: () => client.query('ROLLBACK'),
    waitedForBy: (connections: number) =>
      expect.poll(() => query(databaseUrl, waiting)).toHaveLength(connections),
  };
}

/** A TCP proxy on loopback in front of a database, until the test ends. */
export async function proxyTo(databaseUrl: string) {
  const { host, port } = new pg.Client(databaseUrl);
  const target = host.startsWith('/') ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const sockets = new Set<Socket>();
  let isUp = true;

  const server = createServer({ noDelay: true }, (client) => {
    if (!isUp) return client.resetAndDestroy();
    const upstream = connect({ ...target, noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from
        .on('error', () => to.destroy())
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const cut = () => {
    isUp = false;
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });

  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  url.searchParams.delete('host');
  return { url: url.href, cut, mend: () => void (isUp = true) };
}
