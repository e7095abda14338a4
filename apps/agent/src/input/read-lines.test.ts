import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratch } from '../../test/agent.js';
import { OVERLONG } from './line-splitter.js';
import { CHUNK_BYTES, readLines } from './read-lines.js';

async function linesOf(content, options) {
  const path = join(scratch(), 'log');
  writeFileSync(path, content);
  const lines = [];
  for await (const chunk of readLines(path, new AbortController().signal, options)) lines.push(...chunk);
  return lines;
}

const WHOLE_CHUNK = 'x'.repeat(CHUNK_BYTES - 1);

test.each([
  ['nothing', '', []],
  ['LF', '\na\n\n\nb\n\n', ['', 'a', '', '', 'b', '']],
  ['CRLF, and no end to the last line', 'a\r\n\r\nb', ['a', '', 'b']],
  ['CR', 'a\r\rb\r', ['a', '', 'b']],
  ['UTF-16', Buffer.from('\ufeff\na\n', 'utf16le'), ['', 'a']],
  ['a line that ends with its chunk', `${WHOLE_CHUNK}\n\na\n`, [WHOLE_CHUNK, '', 'a']],
  ['overlong lines', `${'x'.repeat(200_000)}\n\n${'x'.repeat(200_000)}`, [OVERLONG, '', OVERLONG]],
])('empty lines are kept only on request: %s', async (_, content, lines) => {
  expect(await linesOf(content, { keepEmpty: true })).toEqual(lines);
  expect(await linesOf(content)).toEqual(lines.filter((line) => line !== ''));
});

test.each([
  ['plain', (text) => text],
  ['gzipped', (text) => gzipSync(text, { level: 0 })],
])('a %s file of many reads is whole, though its reads share a buffer', async (_, pack) => {
  const lines = Array.from({ length: 200_000 }, (_, number) => `line ${number}`);
  expect((await linesOf(pack(lines.join('\n')))).join()).toBe(lines.join());
});

test('a stop ends a file early, and gives no part of a line', async () => {
  const path = join(scratch(), 'log');
  writeFileSync(path, 'a line\n'.repeat(200_000));
  const stopping = new AbortController();
  const lines = [];
  for await (const chunk of readLines(path, stopping.signal)) {
    lines.push(...chunk);
    stopping.abort();
  }
  expect(lines.length).toBeLessThan(200_000);
  expect(new Set(lines)).toEqual(new Set(['a line']));
});
