import { Program } from '@irdb/harness/program';
import { expect, test } from 'vitest';
import { AGENT, logins } from '../../../test/agent.js';

const input = `Mar  2 10:00:00 vps sshd[1]: message repeated 2 times: [ Failed password for hunter2 from 203.0.113.7 port 4000 ssh2]

Mar  2 10:00:00 vps CRON[2]: done
junk \x1b[2J
${logins('10.0.0.1', 1)}${logins('192.0.2.1', 1)}`;

function explain(args: string[], env = {}) {
  const flags = ['--trusted-proxy', '10.0.0.1', '--ignore', '192.0.2.1'];
  return new Program(process.execPath, [AGENT, 'explain', ...flags, ...args], { input, env }).output();
}

test('tells what each line became, with times of the local zone in UTC', async () => {
  expect((await explain([], { TZ: 'Asia/Kolkata' })).replace(/ \d{4}-03/, ' 03')).toBe(
    String.raw`1: ssh auth_failure 203.0.113.7 03-02T04:30:00Z (wrong password, 2 times); counts for ssh
2: nothing: an empty line
3: nothing: from a program that no parser reads
4: unparsed: not in a known format: "junk \u001b[2J"
5: http auth_failure 10.0.0.1 2025-05-17T10:00:00Z ("POST /wp-login.php 200", WordPress login); not counted: a trusted proxy, with no client behind it
6: http auth_failure 192.0.2.1 2025-05-17T10:00:00Z ("POST /wp-login.php 200", WordPress login); not counted: the address is ignored
`,
  );
});

test('prints one object for each event', async () => {
  const ssh = { line: 1, service: 'ssh', kind: 'auth_failure', ip: '203.0.113.7' };
  const events = (await explain(['--json']))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(events).toEqual([ssh, ssh, { line: 6, service: 'http', kind: 'auth_failure', ip: '192.0.2.1' }]);
});

test('names a path that cannot be read, and why', async () => {
  const agent = new Program(process.execPath, [AGENT, 'explain', `${AGENT}/auth.log`]);
  await expect(agent.output()).rejects.toThrow();
  expect(agent.stderr).toBe(`error: Cannot read ${AGENT}/auth.log: not a directory.\n`);
});
