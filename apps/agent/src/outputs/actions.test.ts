import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress } from '@irdb/addresses';
import { expect, test } from 'vitest';
import { scratch } from '../../test/agent.js';
import { Actions } from './actions.js';

async function run(options, count) {
  const notes = [];
  const actions = new Actions({ timeoutMs: 30_000, ...options }, (line) => notes.push(line));
  for (let host = 1; host <= count; host++) actions.run(parseAddress(`192.0.2.${host}`));
  await actions.finished();
  return notes;
}

test('past four running actions and a full queue, an address is skipped by name', async () => {
  const file = join(scratch(), 'out');
  const notes = await run({ command: `echo %s >>${file}`, maxWaiting: 2 }, 7);
  expect(readFileSync(file, 'utf8').trim().split('\n')).toHaveLength(6);
  expect(notes).toEqual([expect.stringMatching(/192\.0\.2\.7 was skipped/)]);
});

test('an action that hangs is killed, and the queue moves on', async () => {
  const notes = await run({ command: 'sleep 100; true', timeoutMs: 50 }, 5);
  expect(notes).toEqual(Array(5).fill(expect.stringContaining('longer than 0.05 s, and was killed')));
});
