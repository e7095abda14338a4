import { appendFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { detect, flagged, follow, logins, scratch } from '../../../test/agent.js';

test.each(['SIGTERM', 'SIGKILL'])('after %s and a rotation, counts and cool-downs go on', async (signal) => {
  const cwd = scratch();
  const log = join(cwd, 'access.log');
  const args = ['--state-dir', 'state', 'access.log'];
  writeFileSync(log, logins('192.0.2.99'));
  const first = await follow(args, { cwd });
  appendFileSync(log, logins('192.0.2.2', 15) + logins('192.0.2.3', 15) + logins('192.0.2.1'));
  await first.printed('stdout', /192\.0\.2\.1 /);
  await first.stop(signal);

  appendFileSync(log, logins('192.0.2.2', 3) + logins('192.0.2.1'));
  renameSync(log, `${log}.1`);
  // One line lost would spare .2, and one counted twice would flag .3.
  appendFileSync(log, logins('192.0.2.2', 3) + logins('192.0.2.3', 5) + logins('192.0.2.4', 21, '10:00:01'));
  const second = await follow(args, { cwd });
  await second.printed('stdout', /192\.0\.2\.4 /);

  expect(await second.stop()).toBe(0);
  expect([flagged(first), flagged(second)]).toEqual([['192.0.2.1'], ['192.0.2.2', '192.0.2.4']]);
  expect(second.stderr).toMatch(/ lines read, 0 unparsed, 2 flagged\n$/);
});

test('agents on different logs get a directory each, and a second on the same logs is refused', async () => {
  const options = { cwd: scratch(), env: { XDG_STATE_HOME: scratch() } };
  const [, other] = await Promise.all([follow(['a.log', 'b.log'], options), follow(['c.log'], options)]);
  const twin = detect(['--follow', 'b.log', 'a.log'], options);
  expect(await twin.exited).toBe(1);
  expect(twin.stderr).toContain('Another irdb-agent is using');

  writeFileSync(join(options.cwd, 'c.log'), 'junk\n'.repeat(1000));
  await other.printed('stderr', /No line of .*c\.log parses/);
});

test.each([
  ['irdb-agent state 3 of tomorrow', 'has format 3'],
  ['irdb-agent state 1 0000\n{}\n', 'is damaged'],
])('the checkpoint %j is refused and left as it is', async (content, message) => {
  const state = scratch();
  writeFileSync(join(state, 'checkpoint'), content);
  const agent = detect(['--follow', '--state-dir', state, 'access.log']);
  expect(await agent.exited).toBe(1);
  expect(agent.stderr).toContain(message);
  expect(readdirSync(state)).toEqual(['checkpoint']);
  expect(readFileSync(join(state, 'checkpoint'), 'utf8')).toBe(content);
});
