import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readSurface } from './surface.js';

const releases = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.txt'));
const today = readSurface().then((lines) => new Set(lines));

it.each(releases)('keeps every route, field, flag, setting, export and example of %s', async (file) => {
  const promised = readFileSync(join(import.meta.dirname, file), 'utf8')
    .trimEnd()
    .split('\n');
  const kept = await today;
  expect(promised.filter((line) => !kept.has(line))).toEqual([]);
});
