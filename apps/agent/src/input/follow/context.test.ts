import { closeSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { contextAt } from './context.js';

test.each([
  ['utf8', 64, 10, [[0, 10]]],
  ['utf8', 64, 1088, [[0, 1088]]],
  [
    'utf8',
    64,
    1089,
    [
      [0, 64],
      [65, 1089],
    ],
  ],
  [
    'utf8',
    100,
    2000,
    [
      [0, 40],
      [1345, 2000],
    ],
  ],
  [
    'utf16le',
    64,
    2000,
    [
      [0, 32],
      [1488, 2000],
    ],
  ],
])('in %s, with lines of %i characters, the context of line %i is %j', (encoding, length, next, ranges) => {
  const lines = Array.from({ length: 2100 }, (_, n) => String(n).padEnd(length - 1, '.'));
  const path = join(scratch(), 'log');
  writeFileSync(path, lines.join('\n'), encoding);
  const fd = openSync(path, 'r');
  onTestFinished(() => closeSync(fd));

  const offset = next * length * Buffer.byteLength('.', encoding);
  expect(contextAt(fd, offset)).toEqual(ranges.flatMap(([from, to]) => lines.slice(from, to)));
});
