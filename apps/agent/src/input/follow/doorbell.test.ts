import { appendFileSync, closeSync, openSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { Doorbell } from './doorbell.js';

test.each([
  ['a write', (path: string) => appendFileSync(path, 'more\n')],
  ['a truncation', (path: string) => truncateSync(path)],
  ['a rename', (path: string) => renameSync(path, `${path}.1`)],
])('rings at %s, and then has to be asked to listen anew', async (_, change) => {
  const path = join(scratch(), 'log');
  writeFileSync(path, 'line\n');
  const files = [{ fd: openSync(path, 'r') }];
  let ring!: () => void;
  const rung = new Promise<void>((resolve) => (ring = resolve));
  const doorbell = new Doorbell(ring);
  onTestFinished(() => (doorbell.close(), closeSync(files[0].fd)));

  expect([doorbell.listenTo(files), doorbell.listenTo([...files])]).toEqual([false, true]);
  change(path);
  await rung;
  expect(doorbell.listenTo(files)).toBe(false);
});

test('never claims to listen to a file that it cannot watch', () => {
  const [doorbell, files] = [new Doorbell(() => undefined), [{ fd: 1_000_000 }]];
  expect([doorbell.listenTo(files), doorbell.listenTo(files)]).toEqual([false, false]);
});
