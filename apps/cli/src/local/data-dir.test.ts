import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { expect, test } from 'vitest';
import { findDataDir } from './data-dir.js';

test("a folder below the checkout uses the checkout's data, unless it has its own", () => {
  const checkout = scratchDirectory();
  const docs = join(checkout, 'docs');
  expect(findDataDir(undefined, docs, checkout)).toBe(join(checkout, 'data'));
  expect(findDataDir('/srv/irdb', docs, checkout)).toBe('/srv/irdb');
  expect(findDataDir(undefined, `${checkout}-other`, checkout)).toBe(join(`${checkout}-other`, 'data'));

  mkdirSync(join(docs, 'data'), { recursive: true });
  writeFileSync(join(docs, 'data/secrets.json'), '{}');
  expect(findDataDir(undefined, docs, checkout)).toBe(join(docs, 'data'));
});
