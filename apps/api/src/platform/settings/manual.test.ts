import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readSettings, settingsSchema } from './settings.js';

/** The rows of the manual's tables: the settings in the first cell, and the default in the second. */
const documented = new Map(
  readFileSync(new URL('../../../../../docs/reference/configuration.md', import.meta.url), 'utf8')
    .split('\n')
    .flatMap((line) => {
      const [, names = '', fallback = ''] = line.split('|');
      return Array.from(
        names.matchAll(/`([A-Z][A-Z\d_]+)`/g),
        ([, name]) => [name, fallback.trim()] as const,
      );
    }),
);

it('documents every setting, and no other', () => {
  expect([...documented.keys()].sort()).toEqual(Object.keys(settingsSchema.shape).sort());
});

it('documents the defaults that hold', () => {
  const { DATA_DIR, ...defaults } = readSettings({});
  const plain = Object.entries(defaults).filter(([, value]) => typeof value !== 'object');
  expect(plain.map(([name]) => [name, documented.get(name)])).toEqual(
    plain.map(([name, value]) => [name, `\`${value}\``]),
  );
});
