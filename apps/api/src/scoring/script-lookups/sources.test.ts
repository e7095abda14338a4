import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress } from '@irdb/addresses';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { decode, encode } from 'dns-packet';
import { describe, expect, it, onTestFinished } from 'vitest';
import { mmdb } from '../../../test/mmdb.js';
import { SECOND, TestApi, TestClock } from '../../../test/test-api.js';
import { createLog } from '../../platform/logging/log.js';
import { readSettings } from '../../platform/settings/settings.js';
import { DnsblSource } from './dnsbl-source.js';
import { readSourceFile } from './source-file.js';
import { Sources } from './sources.js';

const [LISTED, UNLISTED] = [true, false].map((value) => ({ value, isSure: true }));
const UNSURE = { value: false, isSure: false };
const RCODES = { SERVFAIL: 2, NXDOMAIN: 3, REFUSED: 5 };

function directoryOf(files: Record<string, string | Buffer>) {
  const directory = scratchDirectory();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
  return directory;
}

async function open(SOURCES_DIR: string) {
  const [clock, logs] = [new TestClock(), []];
  const log = createLog('info', { write: (line) => logs.push(JSON.parse(line)) });
  const sources = new Sources(readSettings({ SOURCES_DIR }), clock, log);
  await sources.onModuleInit();
  onTestFinished(() => sources.onApplicationShutdown());
  logs.length = 0;
  return { sources, clock, logs, ask: (ip: string) => sources.ask('it', parseAddress(ip)) };
}

/** A source whose server gives `server.reply` to every query: addresses, the name of an error, or `silence`. */
async function dnsbl(reply: string, match = '') {
  const server = { reply, asked: [] };
  const socket = createSocket('udp4', (bytes, peer) => {
    const { id, questions } = decode(bytes);
    const [{ name }] = questions;
    server.asked.push(name);
    if (server.reply === 'silence') return;
    const answers = (server.reply.match(/[\d.]+/g) ?? []).map((data) => ({
      type: 'A',
      name,
      ttl: 120,
      data,
    }));
    const flags = RCODES[server.reply] ?? 0;
    socket.send(encode({ type: 'response', id, flags, questions, answers }), peer.port, peer.address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const params = `{domain: bl.test., match: '${match}', resolver: '127.0.0.1:${socket.address().port}'}`;
  return { server, ...(await open(directoryOf({ 'it.yml': `{name: it, type: dnsbl, params: ${params}}` }))) };
}

describe('a DNSBL', () => {
  it.each([
    ['127.0.0.2', '', LISTED],
    ['NXDOMAIN', '', UNLISTED],
    ['no data', '', UNLISTED],
    ['127.0.0.10', '^127\\.0\\.0\\.[2-4]$', UNLISTED],
    ['127.0.0.10 127.0.0.4', '^127\\.0\\.0\\.[2-4]$', LISTED],
    ['127.0.0.4', '(?P<last>[[:digit:]])\\z', LISTED],
    ['127.255.255.254', '', UNSURE],
    ['127.255.255.254 127.0.0.2', '^127\\.', UNSURE],
    ['SERVFAIL', '', UNSURE],
    ['REFUSED', '', UNSURE],
    ['198.51.100.2', '', UNSURE],
    ['198.51.100.2', '.*', UNSURE],
    ['198.51.100.2', '\\.2$', UNSURE],
    ['198.51.100.2', '^(127|198)\\.', LISTED],
  ])('that answers %s to the pattern "%s" gives %j', async (reply, match, answer) => {
    expect(await (await dnsbl(reply, match)).ask('192.0.2.1')).toEqual(answer);
  });

  it('is asked by reversed octets or nibbles', async () => {
    const { server, ask } = await dnsbl('NXDOMAIN');
    for (const ip of ['::ffff:192.0.2.1', '2001:db8::f1']) await ask(ip);
    expect(server.asked).toEqual(['1.2.0.192.bl.test', `1.f.${'0.'.repeat(22)}8.b.d.0.1.0.0.2.bl.test`]);
  });

  it.each([
    ['127.0.0.2', 120, LISTED],
    ['NXDOMAIN', 300, UNLISTED],
    ['127.255.255.254', 5, UNSURE],
  ])('that answers %s is asked once in %i seconds', async (reply, seconds, answer) => {
    const { server, clock, ask } = await dnsbl(reply);
    expect(await Promise.all([ask('192.0.2.1'), ask('192.0.2.1')])).toEqual([answer, answer]);
    clock.advance(seconds * SECOND - 1);
    expect([await ask('192.0.2.1'), server.asked.length]).toEqual([answer, 1]);
    clock.advance(1);
    server.reply = '127.0.0.3';
    expect([await ask('192.0.2.1'), server.asked.length]).toEqual([LISTED, 2]);
  });

  it('forgets its oldest answers when it has too many', async () => {
    let queries = 0;
    const client = { read: async () => (queries++, { isListed: true }) };
    const source = new DnsblSource('it', client, new TestClock(), createLog('silent'), 10);
    for (let host = 0; host <= 10; host++) await source.ask(parseAddress(`192.0.2.${host}`));
    await source.ask(parseAddress('192.0.2.9'));
    expect(queries).toBe(11);
    await source.ask(parseAddress('192.0.2.0'));
    expect(queries).toBe(12);
  });

  it('that is dead is logged once, left alone for a while, and then tried by one query', async () => {
    const { server, clock, logs, ask } = await dnsbl('silence');
    const askAll = (...hosts: number[]) => Promise.all(hosts.map((host) => ask(`192.0.2.${host}`)));
    expect(await askAll(1, 2, 3)).toEqual([UNSURE, UNSURE, UNSURE]);
    server.reply = '127.0.0.2';
    expect(await askAll(4)).toEqual([UNSURE]);
    clock.advance(15 * SECOND);
    expect(await askAll(4, 5)).toEqual([LISTED, UNSURE]);
    expect(await askAll(1, 5)).toEqual([LISTED, LISTED]);
    expect(logs).toMatchObject([
      { level: 'warn', source: 'it', cause: 'there was no answer in time' },
      { level: 'info', source: 'it' },
    ]);
  });
});

it('finds a country in the first database that has one, and follows a replaced file', async () => {
  const directory = directoryOf({
    'it.yaml': 'name: it\ntype: geoip\nparams:\n  paths: [a.mmdb, b.mmdb]\n',
    'a.mmdb': mmdb({ '192.0.2.0/25': { country: { iso_code: 'SE' } } }),
    'b.mmdb': mmdb({ '192.0.2.0/24': { country_code: 'NO' }, '2001:db8::/32': { country_code: 'JP' } }),
  });
  const { clock, ask } = await open(directory);
  const answers = await Promise.all(['192.0.2.1', '192.0.2.200', '2001:db8::1', '203.0.113.1'].map(ask));
  expect(answers).toEqual(['SE', 'NO', 'JP', null].map((value) => ({ value, isSure: true })));
  writeFileSync(join(directory, 'a.mmdb'), mmdb({ '192.0.2.0/26': { country_code: 'FI' } }));
  clock.advance(60 * SECOND);
  await expect.poll(async () => (await ask('192.0.2.1')).value).toBe('FI');
});

describe('the files', () => {
  const file = (params: string, name = 'a') => `name: ${name}\ntype: dnsbl\nparams: {${params}}\n`;

  it('need no params for the database that geoipupdate keeps', async () => {
    const { params } = await readSourceFile(join(directoryOf({ 'a.yml': 'name: a\ntype: geoip' }), 'a.yml'));
    expect(params).toEqual({ paths: ['/var/lib/GeoIP/GeoLite2-Country.mmdb'] });
  });

  it('are all named where they are bad', async () => {
    const bad = {
      'b.yml': [file('domain: bl.test'), 'the name "a" is taken by a.yml'],
      'c.yml': ['name: c\ntype: dnsbl\n\tparams: x\n', 'bad YAML: .* at line 3, column 1'],
      'd.yml': ['name: d\ntype: whois\n', 'type must be dnsbl or geoip'],
      'e.yml': [file('domian: bl.test'), 'params.domain is required; params.domian is not a known field'],
      'f.yml': [file('domain: bl.test, match: (?!a)'), "params.match is not a pattern in Go's syntax .*"],
      'g.yml': [file('domain: "https://bl.test"'), 'params.domain must be a domain .*'],
      'h.yml': [file('domain: bl.test, resolver: "127.0.0.1:0"'), 'params.resolver must be an address .*'],
      'i.yml': [
        '{name: i, type: geoip, params: {paths: [x, a.yml]}}',
        '.*/x does not exist; .* is not an .mmdb .*',
      ],
      'j.yml': ['# nothing\n', 'it must hold name, type and params'],
      'k.yml': [`${file('domain: bl.test')}---\n${file('')}`, 'it holds several documents; .*'],
      'l.yml': [Buffer.from('name: \xe9', 'latin1'), 'it is not Unicode text; .*'],
      'm.yml': ['name: m\ntype: dnsbl\nparams:\n', 'params.domain is required'],
    };
    const contents = Object.fromEntries(Object.entries(bad).map(([name, [content]]) => [name, content]));
    const error = await open(directoryOf({ 'a.yml': file('domain: bl.test'), ...contents })).catch((e) => e);
    expect(error.name).toBe('StartupError');
    expect(error.message.split('\n').slice(1)).toEqual(
      Object.entries(bad).map(([name, [, problem]]) => expect.stringMatching(`^  ${name}: ${problem}$`)),
    );
  });

  it('are read before credentials are generated, and listed by the API', async () => {
    const api = new TestApi({ SOURCES_DIR: join(scratchDirectory(), 'missing') });
    onTestFinished(() => api.stop());
    await expect(api.start()).rejects.toThrow(/SOURCES_DIR names .*missing, which does not exist/);
    api.environment.SOURCES_DIR = directoryOf({
      '1.yml': Buffer.from(`\ufeff${file('domain: bl.test', 'no').replaceAll('\n', '\r\n')}`, 'utf16le'),
      '2.yml': file('domain: bl.test, resolver: "[::1]:5353"', '007'),
      '.2.yml': 'hidden',
      'README.md': 'not a source',
    });
    await api.start();
    expect(api.running.firstCredentials).toBeDefined();
    expect((await api.admin('GET', 'sources')).body.items).toEqual([
      { name: '007', type: 'dnsbl' },
      { name: 'no', type: 'dnsbl' },
    ]);
  });
});
