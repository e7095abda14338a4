import { createSocket } from 'node:dgram';
import dns from 'node:dns/promises';
import { once } from 'node:events';
import Fastify from 'fastify';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startTestApi } from '../../../../test/test-api.js';
import { createLog } from '../../../platform/logging/log.js';
import { readSettings } from '../../../platform/settings/settings.js';
import { startStatsd } from './statsd.js';

async function statsdServer() {
  const socket = createSocket('udp4');
  const lines: string[] = [];
  socket.on('message', (packet) => lines.push(...packet.toString().trim().split('\n')));
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  return { lines, port: socket.address().port, names: () => lines.map((line) => line.split(':')[0]) };
}

/** Sends the metrics of `requests` requests, closes, and returns the log. */
async function send(environment: Record<string, string>, requests = 1) {
  const logs: string[] = [];
  const fastify = Fastify();
  const log = createLog('warn', { write: (line) => logs.push(line) });
  const statsd = startStatsd(fastify, readSettings(environment), log);
  fastify.get('/compat/tigerblood/violations', () => ({}));
  for (let sent = 0; sent < requests; sent++)
    expect((await fastify.inject('/compat/tigerblood/violations')).statusCode).toBe(200);
  await statsd.close();
  return logs;
}

it("sends the runtime's gauges and the replies of its routes, the last of them at shutdown", async () => {
  const { lines, port } = await statsdServer();
  const api = await startTestApi({ STATSD_ADDR: `127.0.0.1:${port}` });
  await api.request('GET', '/healthz');
  await api.request('GET', '/compat/tigerblood/192.0.2.1');
  await api.stop();

  await vi.waitFor(() => expect(lines).toContain('tigerblood.response.401:1|c'));
  expect(lines).not.toContain('tigerblood.response.200:1|c');
  for (const pattern of [
    /cpu\.goroutines:\d+\|g$/,
    /mem\.heap\.alloc:[1-9]\d+\|g$/,
    /mem\.gc\.count:\d+\|g$/,
  ])
    expect(lines).toContainEqual(expect.stringMatching(pattern));
});

it.each([
  [{ PUBLISH_RUNTIME_STATS: 'false' }, []],
  [{ RUNTIME_MEM: '0' }, ['cpu']],
  [{ RUNTIME_CPU: 'no', RUNTIME_GC: 'false' }, ['mem', 'mem.heap']],
])('sends, with %j, the gauges of %j', async (environment, groups) => {
  const { names, port } = await statsdServer();
  await send({ STATSD_ADDR: `localhost:${port}`, STATSD_NAMESPACE: 'edge.', ...environment });
  await vi.waitFor(() => expect(names()).toContain('edge.response.time'));
  const sent = new Set(names().map((name) => name.split('.').slice(1, -1).join('.')));
  expect([...sent]).toEqual([...groups, 'response']);
});

it('looks a name that does not resolve up once, and warns once', async () => {
  const lookup = vi.spyOn(dns, 'lookup').mockRejectedValue(new Error('getaddrinfo ENOTFOUND'));
  onTestFinished(() => lookup.mockRestore());
  const logs = await send({ STATSD_ADDR: 'statsd.invalid:8125' }, 100);
  expect(logs).toEqual([expect.stringContaining('ENOTFOUND')]);
  expect(lookup).toHaveBeenCalledOnce();
});

it('is off without STATSD_ADDR, and names settings that are wrong', () => {
  expect(startStatsd(Fastify(), readSettings({}), createLog('error'))).toBeUndefined();
  expect(readSettings({ STATSD_ADDR: '[::1]:8125' }).STATSD_ADDR).toEqual({ host: '::1', port: 8125 });
  expect(() => readSettings({ STATSD_ADDR: 'statsd', STATSD_NAMESPACE: 'a|b', RUNTIME_GC: 'maybe' })).toThrow(
    /STATSD_ADDR must be a host and a port.*STATSD_NAMESPACE.*RUNTIME_GC must be true or false/s,
  );
});
