/** The pulling that all wrappers share, tried through the one for nftables. */
import { readFileSync, writeFileSync } from 'node:fs';
import { linesOf } from '@irdb/harness/requests';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { Host } from './host.js';
import { bodyOf, headersOf, TOKEN, type Reply } from './mock-irdb.js';

const OLD = ['203.0.113.1', '203.0.113.64/26', '2001:db8:a::/48'];
const NEW = ['203.0.113.2', '203.0.113.33'];
let host: Host;

beforeAll(async () => {
  host = await Host.create('nftables');
});
beforeEach(() => host.load(OLD));
afterAll(() => host.remove());

/** The elements in the kernel, sorted. */
async function loaded(): Promise<string[]> {
  const sets = (await host.run('nft', 'list table inet irdb')).matchAll(/elements = \{(.*?)\}/gs);
  return [...sets].flatMap(([, elements = '']) => elements.trim().split(/,\s*/)).sort();
}

function reply(status: number, headers = {}, body = ''): Reply {
  return (response) => response.writeHead(status, headers).end(body);
}

const BAD_LINE = ['203.0.113.2', '203.0.113.3 }; flush ruleset'];
const hangUp: Reply = (response) => {
  response.writeHead(200, headersOf(NEW)).write('203.0.113.2\n', () => response.destroy());
};

test.each<[string, Reply, string]>([
  ['401', reply(401), 'IRDB_TOKEN'],
  ['500', reply(500), 'The reply is 500'],
  ['503', reply(503, { 'retry-after': 1 }), 'The reply is 503'],
  ['a redirect', reply(302, { location: '/login' }), 'The reply is 302'],
  ['a login page', reply(200, { etag: '"1"' }, '<html>Sign in</html>'), 'not a list from IRDB'],
  ['an empty 200', reply(200), 'not a list from IRDB'],
  ['a lost body', reply(200, headersOf(NEW)), 'does not match its ETag'],
  ['a lost ETag', reply(200, { 'x-blocklist-entries': 0 }), 'no ETag'],
  ['a lost connection', hangUp, 'The download failed'],
  ['a body cut to a valid address', reply(200, headersOf(NEW), bodyOf(NEW).slice(0, -2)), 'does not match'],
  ['a wrong count', reply(200, { ...headersOf([]), 'x-blocklist-entries': 2 }), 'has 0 entries'],
  ['a bad line', reply(200, headersOf(BAD_LINE), bodyOf(BAD_LINE)), 'Line 2 is not an address'],
])('the old list stays after %s', async (_name, answer, cause) => {
  host.irdb.reply = answer;
  const pull = host.pull();

  expect(await pull.exited).toBe(1);
  expect(pull.stderr).toContain(cause);
  expect(await loaded()).toEqual([...OLD].sort());
});

test('an ETag that a proxy has weakened and extended still counts', async () => {
  const headers = headersOf(NEW);
  host.irdb.reply = reply(200, { ...headers, etag: `W/${headers.etag.slice(0, -1)}-gzip"` }, bodyOf(NEW));
  await host.pull().output();
  expect(await loaded()).toEqual(NEW);
});

test('networks give way to ones that overlap them, without a full reload', async () => {
  for (const entries of [
    ['203.0.113.0/24', '2001:db8::/32'],
    ['203.0.113.0/25', '203.0.113.128/26', '203.0.113.192', '2001:db8::/33', '2001:db8:8000::1'],
  ]) {
    expect(await host.load(entries)).toBe(`Loaded ${entries.length} entries.\n`);
    expect(await loaded()).toEqual([...entries].sort());
  }
});

test('a difference that no longer fits the table leads to a full reload', async () => {
  await host.load(NEW);
  await host.run('nft', 'delete element inet irdb addresses4 { 203.0.113.33 }');
  expect(await host.load(OLD)).toContain('the whole table is replaced');
  expect(await loaded()).toEqual([...OLD].sort());
});

test.each([
  'set inet irdb addresses4',
  'set inet irdb networks4',
  'set inet irdb addresses6',
  'set inet irdb subnets6',
  'set inet irdb networks6',
  'chain inet irdb postrouting',
])('the list comes back after `nft flush %s`', async (part) => {
  await host.load([...OLD, '2001:db8:b::/48', '2001:db8:c::/64', '2001:db8:d::1']);
  const before = await loaded();
  expect(await host.pull().output()).toBe('The list has not changed.\n');
  await host.run('nft', `flush ${part}`);
  expect(await host.pull().output()).toContain('Restored the saved list.');
  expect(await loaded()).toEqual(before);
});

test('a damaged saved list is not restored, but pulled again', async () => {
  writeFileSync(host.path('state/nftables/list'), '');
  await host.run('nft', 'flush ruleset');
  expect(await host.pull().output()).toBe('Loaded 3 entries.\n');
});

test('a waiting loop shows no token, and holds off a second run until it ends', async () => {
  const loop = host.pull(['--loop']);
  await vi.waitUntil(() => host.irdb.isWaitedOn, 20_000);
  const pids = linesOf(await host.run('ip', 'netns', 'pids', host.network.server.name));
  const commands = await host.run('ps', '-ww', '-o', 'args=', '-p', pids.join(','));
  expect(commands).toContain('Prefer: wait=30');
  expect(commands).not.toContain(TOKEN);

  const second = host.pull();
  await second.printed('stdout', /Waiting for another run/);
  await loop.stop();
  expect(await second.output()).toContain('The list has not changed.');
});

/** Runs the loop with a `sleep` that only notes its argument, and returns the first pauses. */
async function pausesAfter(answer: Reply, count: number): Promise<number[]> {
  const pauses = () => linesOf(readFileSync(host.path('pauses'), 'utf8')).map(Number);
  writeFileSync(host.path('pauses'), '');
  writeFileSync(host.path('sleep'), '#!/bin/sh\necho "$1" >>"${0%/*}/pauses"\n', { mode: 0o755 });
  host.irdb.reply = answer;
  const loop = host.pull(['--loop'], { PATH: `${host.directory}:${process.env.PATH}` });
  await vi.waitUntil(() => pauses().length >= count, 20_000);
  await loop.stop();
  return pauses().slice(0, count);
}

test.each<[string, Reply, number[]]>([
  ['backs off after errors', reply(500), [1, 2, 4, 8, 16, 30, 30]],
  ['honours Retry-After', reply(429, { 'retry-after': 120 }), [120, 120]],
  ['survives a date in Retry-After', reply(503, { 'retry-after': 'Fri, 01 Jan 2027 00:00:00 GMT' }), [1, 2]],
  ['rests when a proxy ignores Prefer', reply(304), [1, 2]],
  ['rests when a proxy ignores If-None-Match', reply(200, headersOf(OLD), bodyOf(OLD)), [1, 2]],
])('the loop %s', async (_name, answer, pauses) => {
  expect(await pausesAfter(answer, pauses.length)).toEqual(pauses);
});

test.each([
  ['IRDB_URL', 'irdb.example.com'],
  ['IRDB_TOKEN', `${TOKEN}\r`],
  ['IRDB_WAIT', '0'],
  ['IRDB_INTERVAL', '1s'],
])('a bad %s is named', async (name, value) => {
  const pull = host.pull([], { [name]: value });
  expect(await pull.exited).toBe(2);
  expect(pull.stderr).toContain(name);
  expect(pull.stderr).not.toContain(TOKEN);
});
