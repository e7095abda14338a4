import { readFileSync } from 'node:fs';
import { Readable, Writable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  contentsOf,
  emptyDatabase,
  KEY,
  restoreInto,
  rewritten,
  serve,
  takeBackup,
} from '../../../test/backups.js';
import { Bouncer } from '../../../test/bouncer.js';
import { compatClient } from '../../../test/compat.js';
import { query } from '../../../test/databases.js';
import { readRelease } from '../../../test/releases.js';
import { useTestApi } from '../../../test/test-api.js';
import { backUp, verifyBackup } from '../../api.js';
import { readChanges, readHead } from '../../state/change-feed/change-feed.js';
import { withSession } from './session.js';

const AWKWARD = "tab\t, \\N, '); DROP TABLE users; --\n\\.\n\r é 🔥";

const api = useTestApi({ ENCRYPTION_KEY: KEY });
let reporter, consumer, hawk, file: Buffer, original, listed: string[];

async function hawkStatus(on, client = hawk) {
  const path = '/compat/iprepd/violations';
  const headers = { authorization: client.sign('GET', on.url + path) };
  return (await on.request('GET', path, { headers })).status;
}

beforeAll(async () => {
  reporter = await api.reporter({ trust: 1 / 3 + 1 });
  consumer = await api.consumer({});
  hawk = await compatClient(api, 'iprepd', { scheme: 'hawk' });
  await reporter.report('203.0.113.1', { count: 5, metadata: { line: AWKWARD } }, { 'idempotency-key': 'a' });
  await reporter.report('2001:db8::1', { count: 5 });
  await api.sql(`UPDATE reporters SET description = $1`, [AWKWARD]);
  listed = await consumer.list();
  await api.stop();
  ({ file } = await takeBackup(api.databaseUrl));
  original = await contentsOf(api.databaseUrl);
  await api.start();
});

it('restores every table, and with them lists, tokens and Hawk', async () => {
  const url = await emptyDatabase();
  expect(await restoreInto(url, file)).toMatchObject({ keptKey: KEY, notes: [], rows: { reports: 2 } });
  expect(await contentsOf(url)).toEqual({ ...original, changes: [expect.any(String)] });

  const restored = await serve(url);
  expect(restored.running.firstCredentials).toBeUndefined();
  const pull = await restored.request('GET', '/api/v1/blocklist', { token: consumer.token });
  expect(listed).toHaveLength(2);
  expect(pull.text).toBe(`${listed.join('\n')}\n`);
  expect(await hawkStatus(restored)).toBe(200);
  expect((await (await restored.reporter()).report('203.0.113.9')).status).toBe(202);
});

it('encrypts the secrets again for another key, and says if it has none for them', async () => {
  const url = await emptyDatabase();
  const encryptionKey = 'the key of the new installation, which differs';
  const summary = await restoreInto(url, file, { encryptionKey });
  expect(summary).toMatchObject({ keptKey: undefined, notes: [expect.stringContaining('now encrypted')] });
  const restored = await serve(url, { ENCRYPTION_KEY: encryptionKey });
  expect(await hawkStatus(restored)).toBe(200);
  await restored.stop();

  const keyless = await takeBackup(url, KEY);
  expect(keyless.notes).toEqual([expect.stringContaining(`no key for the Hawk secrets of ${hawk.name}`)]);
  const { notes } = await restoreInto(url, keyless.file, { force: true });
  expect(notes).toEqual([expect.stringContaining(`No key opens the Hawk secrets of ${hawk.name}`)]);
});

it('takes one snapshot while reports come in, and holds none up', async () => {
  let sent = 0;
  const send = async () => {
    const reports = Array.from({ length: 20 }, () => ({
      ip: `198.51.100.${sent++ % 200}`,
      category: 'spam',
    }));
    expect((await reporter.batch(reports)).status).toBe(202);
  };
  await send();
  let isDone = false;
  const stream = async () => {
    while (!isDone) await send();
  };
  const streams = [stream(), stream()];
  const chunks: Buffer[] = [];
  // The backup can't get on unless a report commits while its snapshot is open.
  const output = new Writable({
    write: (chunk, _, done) => void send().then(() => done(void chunks.push(chunk)), done),
  });
  const { rows } = await backUp({ databaseUrl: api.databaseUrl, encryptionKey: KEY, output });
  isDone = true;
  await Promise.all(streams);
  expect(rows.reports).toBeGreaterThan(20);
  expect(rows.reports).toBeLessThan(sent);

  const url = await emptyDatabase();
  await restoreInto(url, Buffer.concat(chunks));
  const counts = await query(url, 'SELECT sum(reports)::int AS reports FROM report_counts');
  expect(counts).toEqual([{ reports: rows.reports }]);
  const recomputed = await (await serve(url)).admin('POST', 'jobs/trigger/recompute-scores');
  expect(recomputed.body.result).toMatchObject({ corrected: 0 });
});

it('takes bouncers and indexes back with it', async () => {
  const url = await emptyDatabase();
  await restoreInto(url, file);
  const server = await serve(url);
  const bouncer = new Bouncer(consumer.token);
  const report = (ip: string) =>
    server.request('POST', '/api/v1/report', {
      token: reporter.token,
      body: { ip, category: 'spam', count: 9 },
    });
  await bouncer.start(server);
  const held = bouncer.held;
  await server.stop();
  const withJournal = (await takeBackup(url)).file;

  for (const backup of [withJournal, file]) {
    await server.start();
    await report('203.0.113.77');
    await server.create('allowlist', { cidr: '203.0.113.1', reason: 'Later' });
    await bouncer.poll(server);
    expect(bouncer.held).toContain('203.0.113.77');
    expect(bouncer.held).not.toContain('203.0.113.1');
    await server.stop();
    const position = await withSession({ databaseUrl: url }, readHead);

    await restoreInto(url, backup, { force: true });
    await withSession({ databaseUrl: url }, async (client) => {
      expect(await readChanges(client, position)).toBeUndefined();
      expect((await readHead(client)).revision).toBeGreaterThan(position.revision);
    });
    await server.start();
    await bouncer.poll(server);
    expect(bouncer.held).toEqual(held);
    await server.stop();
  }
});

it('opens a backup of format 1 from an older schema, and migrates it', async () => {
  const { time, replies } = readRelease('0004.json');
  const url = await emptyDatabase();
  const { notes } = await restoreInto(
    url,
    readFileSync(new URL('../../../test/backups/format-1.irdb', import.meta.url)),
  );
  expect(notes).toEqual([expect.stringMatching(/^Migrated it to/)]);
  const restored = await serve(url, { BOOTSTRAP_ADMIN_TOKEN: replies[0].token, UI_SERVICE_TOKEN: '' });
  restored.clock.time = time;
  for (const { path, token, body } of replies) {
    const reply = await restored.request('GET', `/api/v1/${path}`, { token });
    expect({ path, body: reply.body ?? reply.text }).toMatchObject({ path, body });
  }
});

const replaced = (from, to) => () => rewritten(file, (text) => text.replace(from, to));
const unpacked = () => gunzipSync(file).toString();

it.each([
  ['is empty', () => Buffer.alloc(0), /cut off/],
  ['is something else', () => Buffer.from('PGDMP and more'), /not a backup/],
  ['lacks its last byte', () => file.subarray(0, -1), /cut off/],
  ['was cut off before gzip', () => gzipSync(unpacked().split('DROP TABLE')[0]), /cut off/],
  ['is there twice', () => Buffer.concat([file, file]), /something follows/],
  ['has a newer format', replaced('backup 1', 'backup 2'), /newer IRDB.*format 2/],
])('refuses a file that %s', async (_, make, message) => {
  await expect(verifyBackup(Readable.from([make()]))).rejects.toThrow(message);
});

describe('a restore changes nothing', () => {
  let url: string, before;
  beforeAll(async () => {
    await restoreInto((url = await emptyDatabase()), file);
    before = await contentsOf(url);
  });

  it.each([
    ['is cut off', () => file.subarray(0, -200), /cut off/],
    ['was edited', () => gzipSync(unpacked().replace('DROP TABLE', 'KEEP TABLE')), /checksum is wrong/],
    [
      'has a newer schema',
      replaced('"migrations":[', '"migrations":["9999_future",'),
      /newer IRDB.*9999_future/,
    ],
    ['has SQL for a column', replaced('"reason"', '"reason) FROM STDIN; --"'), /columns of allowlist/],
    ['has SQL for a table', replaced('"name":"users"', '"name":"users; --"'), /lacks the table users/],
    ['has lost a row', replaced('"reports":2', '"reports":3'), /reports has the wrong number of rows/],
    ['has a bad value', replaced(/^\d+\tbrute_force/m, 'x\tbrute_force'), /damaged: invalid input syntax/],
    ['refers to nothing', replaced(/^\d+\tmoderate/m, '999\tmoderate'), /damaged.*foreign key/],
  ])('if the file %s', async (_, make, message) => {
    await expect(restoreInto(url, make(), { force: true })).rejects.toThrow(message);
    expect(await contentsOf(url)).toEqual(before);
  });

  it('without --force, under a server, or if the key cannot be kept', async () => {
    await expect(restoreInto(url, file)).rejects.toThrow(/holds data.*--force/);
    await expect(restoreInto(api.databaseUrl, file, { force: true })).rejects.toThrow('server is using');
    const keepKey = () => Promise.reject(new Error('disk full'));
    await expect(restoreInto(url, file, { force: true, keepKey })).rejects.toThrow('disk full');
    expect(await contentsOf(url)).toEqual(before);
  });

  it("if it would drop somebody else's table", async () => {
    await query(url, 'CREATE TABLE invoices AS SELECT 1 AS id');
    await expect(restoreInto(url, file, { force: true })).rejects.toThrow("not IRDB's (invoices)");
    const backup = await takeBackup(url);
    expect(backup.rows.invoices).toBe(1);
    const { notes } = await restoreInto(await emptyDatabase(), backup.file);
    expect(notes).toEqual([expect.stringMatching(/Left out.*invoices/)]);
  });
});

it('reads a file that comes byte by byte, and finds a flipped bit', async () => {
  const stored = gzipSync(gunzipSync(file), { level: 0 });
  const at = stored.indexOf('\\.\n') - 5;
  const bytes = [...stored.subarray(at, at + 2000)].map((byte) => Buffer.of(byte));
  await verifyBackup(Readable.from([stored.subarray(0, at), ...bytes, stored.subarray(at + 2000)]));
  for (let at = 20; at < file.length; at += 211) {
    const flipped = Buffer.from(file);
    flipped[at] ^= 0x10;
    await expect(verifyBackup(Readable.from([flipped]))).rejects.toThrow(/damaged|not a backup/);
  }
});

it('backs up no empty database, and fails with its output', async () => {
  const output = () =>
    new Writable({ write: (_, __, done) => done(Object.assign(new Error('ENOSPC'), { syscall: 'write' })) });
  const from = (databaseUrl: string) => backUp({ databaseUrl, encryptionKey: KEY, output: output() });
  await expect(from(await emptyDatabase())).rejects.toThrow('nothing to back up');
  await expect(from(api.databaseUrl)).rejects.toThrow('Cannot write the backup: ENOSPC');
});
