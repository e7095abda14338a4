import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { Program } from '@irdb/harness/program';
import { expect, test } from 'vitest';
import { AGENT, detect, flagged, logins, scratch } from '../../../test/agent.js';

test('the bundle runs alone, prints only detections, and leaves no state', async () => {
  const home = scratch();
  copyFileSync(join(AGENT, '../../dist/irdb-agent.cjs'), join(home, 'irdb-agent'));
  const input = gzipSync(`junk\n${logins('192.0.2.1', 20)}${logins('192.0.2.2').trimEnd()}`);
  const agent = new Program(process.execPath, ['irdb-agent', 'detect'], {
    cwd: home,
    env: { HOME: home },
    input,
  });

  expect(await agent.output()).toBe(
    '192.0.2.2 2025-05-17T10:00:00Z window=short requests=21 paths=1 path="/wp-login.php"\n',
  );
  expect(agent.stderr).toBe('42 lines read, 1 unparsed, 1 flagged\n');
  expect(readdirSync(home)).toEqual(['irdb-agent']);
});

test('files count as one log in any order, and a cut-off one is named', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'new'), logins('192.0.2.1', 11) + logins('192.0.2.1', 1, '18:00:00'));
  writeFileSync(join(cwd, 'old.gz'), gzipSync(logins('192.0.2.1', 10)));
  writeFileSync(join(cwd, 'cut.gz'), gzipSync(logins('192.0.2.2', 1)).subarray(0, -5));
  const agent = detect(['new', 'cut.gz', 'old.gz'], { cwd });

  expect(await agent.exited).toBe(1);
  expect(flagged(agent)).toEqual(['192.0.2.1']);
  expect(agent.stderr).toContain('Cannot read cut.gz: its gzip data is damaged or cut off');
});

test('a CR alone ends a line only in a log that has no LF', async () => {
  const lines = logins('192.0.2.1').replaceAll('\n', '\r');
  const agents = [lines, `${logins('192.0.2.2', 1)}${lines}`].map((input) => detect([], { input }));
  await Promise.all(agents.map((agent) => agent.output()));
  expect(agents.map(flagged)).toEqual([['192.0.2.1'], []]);
});

test('a log of which no line parses is a failure, with an escaped sample', async () => {
  const agent = detect([], { input: 'not \x1b[2J\x9b a log\n' });
  expect(await agent.exited).toBe(1);
  expect(agent.stderr).toContain('No line of standard input parses');
  expect(agent.stderr).toContain(String.raw`"not \u001b[2J\u009b a log"`);
});

test('actions are waited for, write to stderr, have no token, and their failures are told', async () => {
  const action = 'echo "ban %s %s ${IRDB_TOKEN-unset}"; test %s = 192.0.2.1';
  const input = logins('192.0.2.1') + logins('2001:db8::1') + logins('198.51.100.7');
  const agent = detect(['--action', action, '--ignore', '198.51.100.0/24'], {
    input,
    env: { IRDB_TOKEN: '' },
  });

  expect(await agent.exited).toBe(1);
  expect(flagged(agent)).toEqual(['192.0.2.1', '2001:db8::1']);
  expect(agent.stderr).toContain('ban 192.0.2.1 192.0.2.1 unset\n');
  expect(agent.stderr).toContain('The action for 2001:db8::1 ended with status 1.');
});

test.each([
  ['SIGINT', 130, (agent) => agent.kill('SIGINT')],
  [
    'a closed output',
    0,
    (agent) => {
      agent.stdout.destroy();
      agent.stdin.write(logins('192.0.2.2'));
    },
  ],
])('%s ends the reading of an open pipe, with the summary', async (_, status, end) => {
  const agent = spawn(process.execPath, [AGENT, 'detect'], { env: {} });
  const stderr = text(agent.stderr);
  agent.stdin.write(logins('192.0.2.1'));
  await once(agent.stdout, 'data');
  end(agent);
  expect(await once(agent, 'exit')).toEqual([status, null]);
  expect(await stderr).toMatch(/^\d+ lines read, 0 unparsed, \d flagged\n$/);
});
