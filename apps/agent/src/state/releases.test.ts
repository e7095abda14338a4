/** test/releases holds state directories as released agents left them. They are never edited. */
import { createHash } from 'node:crypto';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flagged, follow, logins, scratch } from '../../test/agent.js';

/** A copy, as if the log had always been in the copy's folder. */
function copyOf(name: string) {
  const directory = scratch();
  cpSync(join(import.meta.dirname, '../../test/releases', name), directory, { recursive: true });
  const path = join(directory, 'checkpoint');
  const [, format, stored] = /^(.* )\S+\n([^]*)/.exec(readFileSync(path, 'latin1'));
  const body = Buffer.from(stored.replaceAll(`/tmp/irdb-${name}`, directory), 'latin1');
  writeFileSync(
    path,
    [format, createHash('sha256').update(body).digest('hex'), '\n', body.toString('latin1')].join(''),
    'latin1',
  );
  return directory;
}

test('format 1 opens with its offsets, counts, cool-downs and recent detections', async () => {
  // .1 has made 15 attempts, and two addresses of one /64 eight each. .2 was flagged before the checkpoint, .3 after.
  const cwd = copyOf('state-1');
  const attempts = [
    ['192.0.2.2', 21],
    ['192.0.2.3', 21],
    ['2001:db8:1::3', 5],
    ['192.0.2.1', 5],
    ['192.0.2.4', 21],
    ['192.0.2.1', 1],
  ];
  appendFileSync(
    join(cwd, 'access.log'),
    attempts.map(([address, count]) => logins(address, count)).join(''),
  );
  const agent = await follow(['--state-dir', '.', 'access.log'], { cwd });
  await agent.printed('stdout', /192\.0\.2\.1 /);

  expect(await agent.stop()).toBe(0);
  expect(flagged(agent)).toEqual(['2001:db8:1::3', '192.0.2.4', '192.0.2.1']);
  expect(agent.stderr).toContain('95 lines read');
});
