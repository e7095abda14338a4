/** Replays requests that were recorded against the real iprepd and Tigerblood, after importing their configuration. */
import { readFileSync } from 'node:fs';
import { installation } from '@irdb/harness/fixtures';
import { Program } from '@irdb/harness/program';
import { linesOf } from '@irdb/harness/requests';
import { expect, test } from 'vitest';
import { recording } from './real-data.js';

test.each([
  ['iprepd', 'iprepd.yaml'],
  ['tigerblood', 'tigerblood.yml'],
])('every reply is the one that %s gave', async (server, config) => {
  const transcript = recording(`${server}.jsonl`);
  const site = installation();
  const { url } = await site.start();
  await site.command(['import', server, '-c', recording(config)]).output();

  const replay = new Program(process.execPath, [
    recording('replay.mjs'),
    transcript,
    `${url}/compat/${server}`,
  ]);
  const status = await replay.exited;
  expect(replay.stdout + replay.stderr).toBe(
    `${linesOf(readFileSync(transcript, 'utf8')).length} passed, 0 failed\n`,
  );
  expect(status).toBe(0);
});
