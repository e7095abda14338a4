import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { describe, expect, test } from 'vitest';
import { readConfig } from './config.js';
import { readDump } from './dump.js';
import { toPlan } from './to-plan.js';

function file(content: string | Buffer): string {
  const path = join(scratchDirectory(), 'file');
  writeFileSync(path, content);
  return path;
}

const planOf = async (content: string | Buffer) => toPlan(await readConfig(file(content)), 64);

describe('the configuration', () => {
  test('keeps the text of secrets and the case of names, under keys in any case', async () => {
    const { credentials } = await planOf(
      'Auth:\n  ROapikey: {Dash: 0123}\n  roapikey: {b: 1e5}\n  HAWK: {007: true}\n  rohawk:\n',
    );
    expect(credentials).toEqual([
      { scheme: 'hawk', name: '007', secret: 'true', readOnly: false },
      { scheme: 'api_key', name: 'Dash', secret: '0123', readOnly: true },
      { scheme: 'api_key', name: 'b', secret: '1e5', readOnly: true },
    ]);
  });

  test('follows anchors, and is read as Windows writes it', async () => {
    const text =
      '\ufeffviolations:\r\n- &a {name: a, penalty: 5}\r\n- {<<: *a, name: b, DecreaseLimit: 10}\r\n';
    expect((await planOf(Buffer.from(text, 'utf16le'))).violations).toEqual([
      { name: 'a', penalty: 5, decreaseLimit: 0 },
      { name: 'b', penalty: 5, decreaseLimit: 10 },
    ]);
  });

  test.each([
    [2, '1h30m', 2, 5400],
    [1, '.5h', 1, 1800],
    [1, '250ms', 4, 1],
    [1, '1.5s', 2, 3],
    [1, '1us', 100, 1],
    [500, '1m', 100, 60],
    [0, '1s', 0, 1],
  ])('takes %i points in %s as %i in %i s', async (given, interval, points, intervalSeconds) => {
    const { recovery } = await planOf(`decay: {points: ${given}, interval: ${interval}}`);
    expect(recovery).toEqual({ points, intervalSeconds });
  });

  test('names what it does not take', async () => {
    const { notTaken } = await planOf(
      'redis: {addr: x}\nip6prefix: 56\nauth: {disableauth: yes, apikeys: {a: b}}',
    );
    expect(notTaken.map(({ setting, isBlocking = false }) => [setting, isBlocking])).toEqual([
      ['redis', false],
      ['auth.apikeys', true],
      ['auth.disableauth', true],
      ['ip6prefix', false],
    ]);
  });

  test.each([
    ['auth:\n  hawk:\n    a: "hunter2\n', 'line 4'],
    ['auth:\n  hawk:\n    a: hunter2: x\n', 'line 3'],
    ['auth: {hawk: {a: *hunter2}}', 'Quote a value'],
    ['auth: {hawk: {a: !hunter2}}', 'line 1'],
    ['auth: {hawk: {a:hunter2}}', 'auth.hawk has an entry'],
    ['auth: {apikey: hunter2}', 'auth.apikey must have'],
    ['decay: {points: 1, interval: 1d}', 'decay.interval must be a duration'],
    ['violations: [{name: a, penalty: lots}]', 'violations.0.penalty must be a whole number'],
    ['', "must hold iprepd's settings"],
  ])('refuses %j, and quotes no secret', async (text, words) => {
    const { message } = await planOf(text).catch((error) => error);
    expect(message).toContain(words);
    expect(message).not.toContain('hunter2');
  });
});

describe('the dump', () => {
  test('gives its sound entries, the worst first, and the index of each other', async () => {
    const entries = [
      { ip: '192.0.2.1', reputation: 60, lastupdated: '2026-01-01 02:00:00.123456789+0200' },
      { object: '0.0.0.0/0', type: 'ip', reputation: 0 },
      {
        object: 'a@example.org',
        type: 'email',
        reputation: 5,
        reviewed: true,
        decayafter: '0001-01-01T00:00:00Z',
      },
      { object: '192.0.2.2', type: 'ip' },
      null,
    ];
    const { reputations, bad } = await readDump(file(JSON.stringify(entries)));
    expect(reputations).toMatchObject([
      { subject: 'a@example.org', reviewed: true, decay_after: '1970-01-01T00:00:00.000Z' },
      { subject: '192.0.2.1', reviewed: false, changed_at: '2026-01-01T00:00:00.123Z' },
    ]);
    expect(bad.map(({ index }) => index)).toEqual([1, 3, 4]);
  });

  test('of an empty iprepd is null', async () => {
    expect(await readDump(file('null\n'))).toEqual({ reputations: [], bad: [] });
  });

  test.each([
    ['', 'is empty'],
    ['[{"ip":"192.0.2.1"', 'not valid JSON'],
    ['{"error":"unauthorized"}', 'JSON array'],
    ['[{"name":"a","penalty":1}]', 'holds no reputation'],
  ])('is not %j', (text, words) => expect(readDump(file(text))).rejects.toThrow(words));
});
