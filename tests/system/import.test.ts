/** `irdb import list`, on the IPsum feed of 2026-08-22 (https://github.com/stamparm/ipsum). */
import { readFileSync } from 'node:fs';
import { Installation } from '@irdb/harness/installation';
import type { Program } from '@irdb/harness/program';
import { linesOf } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { realData } from './real-data.js';

const ipsum = realData('ipsum.txt');
const installation = new Installation();
let importing: Program;

beforeAll(async () => {
  await installation.start();
  importing = installation.command(['import', 'list', ipsum]);
  await importing.output();
});
afterAll(() => installation.remove());

test('the import shows progress, and counts every entry', () => {
  expect(importing.stderr).toMatch(/Reading .*ipsum\.txt.*Importing [\d.]+ MiB/s);
  expect(importing.stdout).toBe(
    'Imported 120,430 entries into the manual blocks; 0 were there already, 0 lines skipped.\n',
  );
});

test("the list is then exactly the file's addresses", async () => {
  const addresses = new Set(readFileSync(ipsum, 'utf8').match(/^[\d.]+(?=\t)/gm));
  const listed = linesOf(await installation.command(['list']).output());

  expect(listed.find((line) => !addresses.has(line))).toBeUndefined();
  expect(new Set(listed).size).toBe(120_430);
});

test('a second import, from stdin, adds nothing', async () => {
  const again = installation.command(['import', 'list', '-', '--json'], { input: readFileSync(ipsum) });
  expect(JSON.parse(await again.output())).toMatchObject({ imported: 0, already_present: 120_430 });
});
