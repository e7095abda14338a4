import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatAddress } from '@irdb/addresses';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Nothing } from '../events/nothing.js';
import { OVERLONG } from '../input/line-splitter.js';
import { LogReader } from './log-reader.js';

const CASES = join(import.meta.dirname, '../../test/cases/parsers');
const LINES = readdirSync(CASES).flatMap((name) =>
  readFileSync(join(CASES, name, 'input.log'), 'utf8')
    .trimEnd()
    .split('\n'),
);
const newReader = () => new LogReader({ trustedProxies: [] });

test('no damage to a line of any format throws, or gives a count that is none', () => {
  const reader = newReader();
  const holds = (line: string, at: number, cut: number, text: string) => {
    const outcome = reader.read(line.slice(0, at) + text + line.slice(at + cut), 1);
    expect(outcome instanceof Nothing || Number.isInteger(outcome.count)).toBe(true);
  };
  const text = fc.string({ unit: fc.constantFrom(...'"\\{}[]:, -0%;\0\u2028\ud800') });
  fc.assert(fc.property(fc.constantFrom(...LINES), fc.nat(300), fc.nat(20), text, holds), seeded(3000));
});

test('no SSH user name frames a stranger, hides a guess or counts it twice', () => {
  const pieces = [
    ' from ',
    '198.51.100.9',
    ' port 22',
    ' ssh2',
    ' [preauth]',
    ' ',
    ']',
    ': ',
    'invalid user ',
    '\\303\\251'.repeat(20),
  ];
  const names = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));
  const holds = (name: string) => {
    const reader = newReader();
    // sshd gives most of its lines 100 characters of the name, and syslog 500 of the line.
    const short = /^(?:\\\d{3}|.){0,100}/.exec(name)[0];
    const events = [
      `Invalid user ${short} from 203.0.113.7 port 4000`,
      `error: PAM: Authentication failure for illegal user ${short} from 203.0.113.7`,
      `Failed password for invalid user ${short} from 203.0.113.7 port 4000 ssh2`,
      `Failed publickey for invalid user ${short} from 203.0.113.7 port 4000 ssh2: RSA SHA256:a`,
      `error: maximum authentication attempts exceeded for invalid user ${short} from 203.0.113.7 port 4000 ssh2 [preauth]`,
      `Received disconnect from 203.0.113.7 port 4000:11: ${name} [preauth]`,
      `Connection closed by invalid user ${name} 203.0.113.7 port 4000 [preauth]`,
    ]
      .map((text) => reader.read(`Mar  2 10:00:00 vps sshd[1]: ${text.slice(0, 500)}`, 1))
      .concat(reader.settle(Infinity))
      .filter((outcome) => !(outcome instanceof Nothing));
    expect(events.map(({ kind, client, count }) => [kind, formatAddress(client), count])).toEqual([
      ['auth_failure', '203.0.113.7', 1],
    ]);
  };
  fc.assert(fc.property(names, holds), seeded(1000));
});

test('a line that a container has cut in pieces is still bounded', () => {
  const reader = newReader();
  const piece = (text: string, part: string) => reader.read(`2026-03-02T10:00:00Z stdout ${part} ${text}`, 1);
  for (let count = 0; count < 5; count++) piece('a'.repeat(16_384), 'P');
  const request = '198.51.100.9 - - [02/Mar/2026:10:00:00 +0000] "GET / HTTP/1.1" 200 5';
  expect(piece(request, 'F').why).toBe('a line over 64 KiB');
  expect(piece(request, 'F').kind).toBe('page_view');
  // Nor is the rest of a line read, if its first piece was too long to read.
  reader.read(OVERLONG, 1);
  expect(piece(request, 'F').why).toBe('a line over 64 KiB');
});
