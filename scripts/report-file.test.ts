import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { linesOf, pull, reportFile } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, test } from 'vitest';

const installation = new Installation();
const file = join(installation.directory, 'addresses.txt');
const addresses = Array.from({ length: 1500 }, (_, at) => `198.18.${at >> 8}.${at & 255}`);
let irdb: RunningIrdb;

beforeAll(async () => {
  writeFileSync(
    file,
    ['# two batches', '192.0.2.1oops', '192.0.2.0/24', '10.0.0.1', ...addresses].join('\n'),
  );
  irdb = await installation.start();
});
afterAll(() => installation.remove());

test("lists a file's addresses, and names the lines that it skips", async () => {
  const script = reportFile(irdb, file);

  expect(await script.output()).toBe('Addresses reported: 1,501. Lines skipped: 2.\n');
  expect(linesOf(script.stderr)).toEqual([
    `${file}:2: not an address`,
    `${file}:3: a network or a range, not a single address`,
    'Sent 1,000 of 1,501',
    'Sent 1,501 of 1,501',
  ]);
  expect(linesOf((await pull(irdb)).body)).toEqual(addresses);
});

test('says how far it got, and why it stopped', async () => {
  const script = reportFile(irdb, file, '--category', 'unheard_of');

  expect(await script.exited).toBe(1);
  expect(script.stderr).toContain('Stopped after 0 of 1,501: reports.0.category is not a known category\n');
});
