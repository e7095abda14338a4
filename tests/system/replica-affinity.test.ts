/** A replica knows only its own ETags, so Caddy has to keep a host with one. Stand-ins say which of them was asked. */
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@irdb/harness/free-port';
import { expect, it, onTestFinished } from 'vitest';
import { Caddy } from './caddy.js';

const ADDRESSES = ['127.0.0.2', '127.0.0.3', '127.0.0.4'];
const PULLS = ['GET blocklist', 'GET blocklist/changes?since=a'];

async function startBehindCaddy(discovery: string) {
  const [directory, port] = [mkdtempSync(join(tmpdir(), 'irdb-affinity-')), await freePort()];
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const replicas = new Map();
  for (const address of ADDRESSES) {
    const server = createServer((_request, response) => response.end(address));
    await once(server.listen(port, address), 'listening');
    replicas.set(address, server);
    onTestFinished(() => server.close().closeAllConnections());
  }

  // Only Caddy sees this file as /etc/hosts.
  const hosts = join(directory, 'hosts');
  writeFileSync(hosts, ADDRESSES.map((address) => `${address} replicas.test\n`).join(''));
  const env = {
    IRDB_API_DISCOVERY: discovery,
    IRDB_API_UPSTREAMS: ADDRESSES.map((address) => `${address}:${port}`).join(' '),
    IRDB_API_NAME: 'replicas.test',
    IRDB_API_PORT: String(port),
  };
  const withHosts = ['unshare', '--mount', 'sh', '-c', 'mount --bind "$0" /etc/hosts && exec "$@"', hosts];
  const caddy = await Caddy.start(directory, env, withHosts);
  onTestFinished(() => caddy.program.stop('SIGKILL'));
  return { caddy, replicas };
}

it.each(['list', 'dns'])(
  'by %s, keeps pulls and heartbeats on one replica until it dies',
  async (discovery) => {
    const { caddy, replicas } = await startBehindCaddy(discovery);
    const whoAnswers = async (requests: string[]) => {
      const asked = new Set();
      for (let turn = 0; turn < 10; turn++) {
        for (const [method, path] of requests.map((request) => request.split(' '))) {
          const { status, body } = await caddy.send(`/api/v1/${path}`, { method });
          expect(status).toBe(200);
          asked.add(String(body));
        }
      }
      return [...asked];
    };

    const [chosen, ...others] = await whoAnswers([...PULLS, 'POST hosts/heartbeat']);
    expect(others).toEqual([]);
    replicas.get(chosen).close().closeAllConnections();
    expect(await whoAnswers(PULLS)).not.toContain(chosen);
  },
);
