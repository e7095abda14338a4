import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { detect, flagged, follow, logins, scratch } from '../../../test/agent.js';

test('a batch run reads each match once, and a pattern without one is an error', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'a.log'), logins('192.0.2.1', 11));
  writeFileSync(join(cwd, 'a.log.1.gz'), gzipSync(logins('192.0.2.1', 10)));
  symlinkSync('a.log', join(cwd, 'current.log'));
  const [agent, idle] = [detect(['*.log*', 'a.log'], { cwd }), detect(['a.log', '*.txt'], { cwd })];

  expect(await Promise.all([agent.exited, idle.exited])).toEqual([0, 1]);
  expect(flagged(agent)).toEqual(['192.0.2.1']);
  expect(agent.stderr).toContain('21 lines read');
  expect(idle.stderr).toMatch(/^error: No file matches \*\.txt\.\n0 lines read/);
});

test('a line that Docker had begun before the start is not read from its middle', async () => {
  const cwd = scratch();
  const entry = (log) => `${JSON.stringify({ log, stream: 'stdout', time: '2025-05-17T10:00:00Z' })}\n`;
  const log = join(cwd, 'a-json.log');
  writeFileSync(log, entry('192.0.2.9 - - [17/May/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 1 "-" "'));
  const agent = await follow(['--state-dir', 'state', '*-json.log'], { cwd });
  const lines = entry(logins('192.0.2.1', 1)).repeat(21) + entry(logins('192.0.2.2', 1)).repeat(21);
  writeFileSync(log, lines, { flag: 'a' });
  await agent.printed('stdout', /192\.0\.2\.2 /);
  expect(flagged(agent)).toEqual(['192.0.2.2']);
});

test('the journal has a state folder of its own, and needs journalctl', async () => {
  const [state, bin] = [scratch(), scratch()];
  const env = { STATE_DIRECTORY: state, PATH: bin };
  const agents = [['--follow', '/nonexistent/a.log'], []].map((args) =>
    detect(['--journal', ...args], { env }),
  );
  await follow(['/nonexistent/a.log'], { env });
  for (const agent of agents) {
    expect(await agent.exited).toBe(1);
    expect(agent.stderr).toContain('error: Cannot read the journal: journalctl is not on the PATH.');
  }
  // The name that every release gives to this log's folder.
  expect(readdirSync(state)).toContain('follow-8eecd7a89ea3');
  expect(readdirSync(state)).toHaveLength(2);
});
