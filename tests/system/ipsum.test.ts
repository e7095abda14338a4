/** The main job, on the IPsum feed of 2026-08-22 (https://github.com/stamparm/ipsum). */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { linesOf, pull, reportFile } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { realData } from './real-data.js';

const ipsum = realData('ipsum.txt');
// Read and sorted without any code of the product, which is what is on trial.
const addresses = readFileSync(ipsum, 'utf8').match(/^[\d.]+(?=\t)/gm) ?? [];
const inNumericOrder = addresses.toSorted(new Intl.Collator('en', { numeric: true }).compare);

const installation = new Installation();
let irdb: RunningIrdb;

beforeAll(async () => {
  irdb = await installation.start();
  await reportFile(irdb, ipsum).output();
});
afterAll(() => installation.remove());

/** Shows the first difference only: a diff of two such lists would take minutes. */
function expectLines(text: string, expected: string[]): void {
  const lines = linesOf(text);
  const at = expected.findIndex((line, index) => line !== lines[index]);
  expect(lines[at], `line ${at + 1}`).toBe(expected[at]);
  expect(lines.length).toBe(expected.length);
}

test("the moderate list is exactly the file's addresses", async () => {
  expect(addresses.length).toBe(120_430);
  expectLines((await pull(irdb)).body, inNumericOrder);
});

test('aggregated, it equals the output of iprange', async () => {
  const firstColumn = join(installation.directory, 'addresses.txt');
  writeFileSync(firstColumn, `${addresses.join('\n')}\n`);
  const expected = linesOf(await new Program('iprange', [firstColumn]).output());

  expect(expected.length).toBe(95_644);
  expectLines((await pull(irdb, { aggregate: true })).body, expected);
});

test('after a restart, the list and its ETag are the same', async () => {
  const before = await pull(irdb);
  expect(await irdb.program.stop()).toBe(0);
  irdb = await installation.start();

  const after = await pull(irdb);
  expectLines(after.body, inNumericOrder);
  expect(after.etag).toMatch(/"\S+"/);
  expect(after.etag).toBe(before.etag);
});
