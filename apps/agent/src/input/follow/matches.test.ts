import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { Follower } from './follower.js';

function setUp(pattern = '**') {
  const root = scratch();
  const path = (name) => join(root, name);
  const clock = { now: 0 };
  const [notes, primed, forgotten] = [[], [], []];
  const options = {
    logs: [path(pattern)],
    scratch: scratch(),
    note: (line) => notes.push(line),
    prime: (log, lines) => primed.push([basename(log), ...lines]),
    forget: (log) => forgotten.push(basename(log)),
    now: () => clock.now,
  };
  let follower;
  onTestFinished(() => follower?.close());
  const made = (name) => (fs.mkdirSync(dirname(path(name)), { recursive: true }), path(name));
  const logs = {
    ...{ path, clock, notes, primed, forgotten },
    positions: () => follower.positions,
    append: (name, text) => fs.appendFileSync(made(name), text),
    write: (name, text) => fs.writeFileSync(made(name), text),
    rename: (from, to) => fs.renameSync(path(from), made(to)),
    copy: (from, to) => fs.copyFileSync(path(from), made(to)),
    gzip(name) {
      logs.write(`${name}.gz`, gzipSync(fs.readFileSync(path(name))));
      fs.rmSync(path(name));
    },
    async start({ fromStart = false, meanwhile = () => undefined } = {}) {
      const saved = follower && JSON.parse(JSON.stringify(follower.positions));
      follower?.close();
      meanwhile();
      follower = await Follower.open(options, saved, fromStart);
    },
    /** Polls once a second. */
    async read(seconds = 3) {
      const lines = [];
      for (let second = 0; second < seconds; second++) {
        clock.now += 1000;
        for (const file of await follower.poll()) {
          for (let chunk = file.read(); chunk; chunk = file.read()) lines.push(...chunk);
        }
      }
      return lines.sort();
    },
  };
  return logs;
}

const byRename = (name) => (logs, n) => {
  logs.append('access.log', `b${n}\n`);
  if (n > 1) logs.rename(name(1), name(2));
  logs.rename('access.log', name(1));
  logs.append('access.log', `c${n}\n`);
};
const byCopy = (name) => (logs, n) => {
  logs.append('access.log', `b${n}\n`);
  if (n > 1) logs.rename(name(1), name(2));
  logs.copy('access.log', name(1));
  logs.write('access.log', `c${n}\n`);
};
const andGzip = (rotate) => (logs, n) => {
  rotate(() => `access.log-2025050${n}`)(logs, 1);
  logs.gzip(`access.log-2025050${n}`);
};

/** The nth rotation writes a line that starts with "b" before it, and one with "c" after it. */
const ROTATIONS = {
  rename: byRename((n) => `access.log.${n}`),
  'rename that keeps the extension': byRename((n) => `access.${n}.log`),
  'rename into another directory': byRename((n) => `old/${n}`),
  copytruncate: byCopy((n) => `access.log.${n}`),
  'copytruncate into another directory': byCopy((n) => `old/${n}`),
  'rename and gzip': andGzip(byRename),
  'copytruncate and gzip': andGzip(byCopy),
  'rename, and gzip one rotation later'(logs, n) {
    byRename((n) => `access.log.${n}`)(logs, n);
    if (n > 1) logs.gzip('access.log.2');
  },
};

describe.each(['running', 'down'])('while the agent is %s', (state) => {
  const meanwhile = (logs, change) => (state === 'down' ? logs.start({ meanwhile: change }) : change());

  test.each(Object.entries(ROTATIONS))('%s: generations that match are read once', async (_, rotate) => {
    const logs = setUp();
    logs.append('access.log', 'past\n');
    await logs.start();
    for (const n of [1, 2]) {
      logs.append('access.log', `a${n}\n`);
      expect(await logs.read()).toEqual([`a${n}`]);
      await meanwhile(logs, () => rotate(logs, n));
      expect((await logs.read(10)).map((line) => line[0])).toEqual(['b', 'c']);
    }
    logs.clock.now += 300_000;
    expect(await logs.read()).toEqual([]);
    await logs.start();
    logs.append('access.log', 'd\n');
    expect(await logs.read(10)).toEqual(['d']);
    expect(logs.notes).toEqual([]);
  });

  test('a new file is read from its start, also with the header of another, and an old one from its end', async () => {
    const logs = setUp('*/*.log');
    logs.append('a/old.log', '#header\n');
    await logs.start();
    await meanwhile(logs, () => {
      logs.append('a/old.log', 'later\n');
      logs.append('b/new.log', '#header\nfirst\n');
      logs.append('b/new.txt', 'no match\n');
      logs.append('b/unpacked.log', 'past\n');
      fs.utimesSync(logs.path('b/unpacked.log'), 1e9, 1e9);
    });
    expect(await logs.read()).toEqual(['#header', 'first', 'later']);
    expect(logs.primed.sort()).toEqual([
      ['old.log', '#header'],
      ['unpacked.log', 'past'],
    ]);
  });

  test('a file that is gone leaves nothing behind', async () => {
    const logs = setUp();
    logs.append('stays', '');
    logs.append('goes', 'a\n');
    await logs.start({ fromStart: true });
    expect(await logs.read()).toEqual(['a']);
    await meanwhile(logs, () => fs.rmSync(logs.path('goes')));
    await logs.read(10);
    expect(JSON.stringify(logs.positions())).not.toContain('goes');
    expect(logs.forgotten).toEqual(state === 'running' ? ['goes'] : []);
    expect(logs.notes).toEqual([]);
  });

  test('of a new file and its copy, only one is read', async () => {
    const logs = setUp();
    await logs.start();
    await meanwhile(logs, () => {
      logs.append('web.log', 'a\nb\n');
      logs.append('copy', 'a\n');
    });
    expect(await logs.read()).toEqual(['a', 'b']);
    logs.append('copy', 'b\n');
    logs.write('web.log', 'c\n');
    expect(await logs.read(10)).toEqual(['c']);
  });

  test('a copy that lacks the last lines read is no news', async () => {
    const logs = setUp('access.log*');
    const first = `${'a'.repeat(2000)}\n`;
    logs.append('access.log', `${first}written between the copy and the truncation\n`);
    await logs.start();
    await meanwhile(logs, () => {
      logs.write('access.log.1', first);
      logs.write('access.log', 'b\n');
    });
    expect(await logs.read(10)).toEqual(['b']);
  });

  test.each([
    ['is truncated', (logs) => logs.write('access.log', 'd\n')],
    ['is left as it is', (logs) => logs.append('access.log', 'd\n')],
  ])('a copy that is seen while it is made is not read, if the original then %s', async (_, end) => {
    const logs = setUp();
    logs.append('access.log', 'a\nb\n');
    await logs.start();
    for (const part of ['', 'a', '\nb\n']) {
      await meanwhile(logs, () => logs.append('copy', part));
      expect(await logs.read(4)).toEqual([]);
    }
    await meanwhile(logs, () => end(logs));
    expect(await logs.read(10)).toEqual(['d']);
    fs.rmSync(logs.path('access.log'));
    expect(await logs.read(10)).toEqual([]);
  });
});

test('a start in the middle of a second copytruncate reads that copy once', async () => {
  const logs = setUp();
  logs.append('access.log', 'past\n');
  await logs.start();
  await logs.start({
    meanwhile() {
      logs.copy('access.log', 'access.log.2');
      logs.write('access.log', 'a\n');
      logs.copy('access.log', 'access.log.1');
    },
  });
  expect(await logs.read()).toEqual(['a']);
  logs.write('access.log', 'b\n');
  expect(await logs.read(10)).toEqual(['b']);
});

test('a match that was empty at the first start is read from its start', async () => {
  const logs = setUp();
  logs.append('error.log', '');
  await logs.start();
  await logs.start({ meanwhile: () => logs.append('error.log', 'a\n') });
  expect(await logs.read()).toEqual(['a']);
});

test('an unreadable match gives one warning, and what is no log gives none', async () => {
  const logs = setUp('*');
  logs.append('directory/file', 'no match\n');
  logs.write('packed', gzipSync('past\n'));
  fs.symlinkSync('/dev/null', logs.path('device'));
  fs.symlinkSync('nowhere', logs.path('dangling'));
  // Unlike a mode, this stops root too.
  fs.symlinkSync('loop', logs.path('loop'));
  await logs.start({ fromStart: true });
  logs.append('good', 'a\n');
  expect(await logs.read(20)).toEqual(['a']);
  expect(logs.notes).toEqual([expect.stringMatching(/^warning: Cannot follow .*loop: too many/)]);
});

test('of many quiet files only some are looked at in a poll, and each within ten', async () => {
  const logs = setUp();
  const names = Array.from({ length: 250 }, (_, n) => String(n).padStart(3, '0'));
  for (const name of names) logs.append(name, `past of ${name}\n`);
  await logs.start();
  await logs.read(11);
  for (const name of names) logs.append(name, `${name}\n`);
  const first = await logs.read(1);
  expect(first).toHaveLength(25);
  expect([...first, ...(await logs.read(9))].sort()).toEqual(names);

  logs.append('007', 'busy\n');
  expect(await logs.read(1)).toEqual(['busy']);
});
