import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { OVERLONG } from '../line-splitter.js';
import { Follower } from './follower.js';

function setUp() {
  const directory = scratch();
  const log = join(directory, 'access.log');
  const clock = { now: 0 };
  const notes = [];
  const options = { logs: [log], scratch: scratch(), note: (line) => notes.push(line), now: () => clock.now };
  let follower;
  onTestFinished(() => follower?.close());
  return {
    log,
    clock,
    notes,
    openFiles: () => follower.positions.cursors.length,
    append: (text, suffix = '') => fs.appendFileSync(log + suffix, text),
    rename: (from, to) => fs.renameSync(log + from, log + to),
    gzip(suffix) {
      fs.writeFileSync(`${log}${suffix}.gz`, gzipSync(fs.readFileSync(log + suffix)));
      fs.rmSync(log + suffix);
    },
    /** Starts, or starts again from what a checkpoint would hold. */
    async start({ fromStart = false, meanwhile = () => undefined } = {}) {
      const saved = follower && JSON.parse(JSON.stringify(follower.positions));
      follower?.close();
      meanwhile();
      follower = await Follower.open(options, saved, fromStart);
    },
    /** Two rounds, since one that finds a truncation ends there. */
    async read() {
      const lines = [];
      for (let round = 0; round < 2; round++) {
        for (const file of await follower.poll()) {
          for (let chunk = file.read(); chunk; chunk = file.read()) lines.push(...chunk);
        }
      }
      return lines.sort();
    },
  };
}

/** Each writes "b" and "c" around a rotation. */
const ROTATIONS = {
  'no rotation': ({ append }) => append('b\nc\n'),
  rename({ append, rename }) {
    rename('', '.1');
    append('c\n');
    append('b\n', '.1');
  },
  'rename and gzip'({ append, rename, gzip }) {
    append('b\n');
    rename('', '.1');
    gzip('.1');
    append('c\n');
  },
  'two renames, numbered'({ append, rename, gzip }) {
    append('read long ago\n', '.3');
    rename('', '.2');
    gzip('.2');
    append('b\n', '.1');
    append('c\n');
  },
  'two renames, dated'({ append, rename }) {
    append('read long ago\n', '-20250429');
    rename('', '-20250430');
    append('b\n', '-20250501');
    append('c\n');
  },
  'copy and truncation'({ log, append }) {
    append('b\n');
    fs.copyFileSync(log, `${log}.1`);
    fs.writeFileSync(log, 'c\n');
  },
  'truncation, and growth past the old offset': ({ log }) => fs.writeFileSync(log, 'b\nc\n'),
};

describe.each(['running', 'down'])('while the agent is %s', (state) => {
  const meanwhile = (logs, change) => (state === 'down' ? logs.start({ meanwhile: change }) : change());

  test.each(Object.entries(ROTATIONS))('%s: every line is read once', async (_, rotate) => {
    const logs = setUp();
    logs.append('a\n');
    await logs.start({ fromStart: true });
    expect(await logs.read()).toEqual(['a']);

    await meanwhile(logs, () => rotate(logs));
    expect(await logs.read()).toEqual(['b', 'c']);
    await logs.start();
    logs.append('d\n');
    expect(await logs.read()).toEqual(['d']);
  });

  test('a new symlink: the old target is read to its end', async () => {
    const logs = setUp();
    const [monday, tuesday] = ['monday', 'tuesday'].map((name) => join(scratch(), name));
    fs.writeFileSync(monday, 'a\n');
    fs.symlinkSync(monday, logs.log);
    await logs.start();
    await meanwhile(logs, () => {
      logs.append('b\n');
      fs.rmSync(logs.log);
      fs.symlinkSync(tuesday, logs.log);
      logs.append('c\n');
    });
    expect(await logs.read()).toEqual(['b', 'c']);
  });
});

test.each(['utf8', 'utf16le'])(
  'a first start skips the past, but not a half-written line (%s)',
  async (encoding) => {
    const logs = setUp();
    logs.append(Buffer.from(`${'old\n'.repeat(100_000)}half`, encoding));
    await logs.start();
    expect(await logs.read()).toEqual([]);
    await logs.start();
    logs.append(Buffer.from(' and half\n', encoding));
    expect(await logs.read()).toEqual(['half and half']);
  },
);

test('a restart within an overlong line does not take its rest for a line', async () => {
  const logs = setUp();
  logs.append('x'.repeat(100_000));
  await logs.start({ fromStart: true });
  await logs.read();
  await logs.start();
  logs.append('rest\nnext\n');
  expect(await logs.read()).toEqual([OVERLONG, 'next']);
});

test('a log that is missing at the start is read whole, even if it appears while the agent is down', async () => {
  const logs = setUp();
  await logs.start();
  expect(logs.notes).toEqual([expect.stringContaining('does not exist')]);
  await logs.start({ meanwhile: () => logs.append('a\n') });
  expect(await logs.read()).toEqual(['a']);
});

test('a rotated file is read while it grows, and closed when it has long been quiet', async () => {
  const logs = setUp();
  logs.append('');
  await logs.start();
  logs.rename('', '.1');
  await logs.read();
  expect(logs.notes).toEqual([]);

  logs.clock.now += 60_000;
  logs.append('late\nunfinished', '.1');
  expect(await logs.read()).toEqual(['late']);
  expect(logs.notes).toEqual([expect.stringContaining('no such file')]);
  logs.clock.now += 300_000;
  expect(await logs.read()).toEqual(['unfinished']);
  expect(logs.openFiles()).toBe(0);
});
