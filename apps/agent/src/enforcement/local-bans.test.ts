import { formatPrefix, PrefixList } from '@irdb/addresses';
import { expect, test } from 'vitest';
import { entryOf } from '../list/held-list.js';
import { BAN_MS, LocalBans } from './local-bans.js';
import { OutageWatch } from './outage-watch.js';

function banned(bans: LocalBans, now = 0, allowed: string[] = []) {
  return bans.inForce(PrefixList.from(allowed.map(entryOf)), now).map(({ prefix }) => formatPrefix(prefix));
}

function imposed(...clients: string[]) {
  const bans = new LocalBans();
  for (const client of clients) bans.propose(entryOf(client), 0, 0);
  expect(banned(bans)).toEqual([]);
  bans.impose();
  return bans;
}

test('a ban lasts an hour, or until it is released', () => {
  const [kept, released] = [imposed('192.0.2.1'), imposed('192.0.2.1')];
  expect([banned(kept, BAN_MS - 1), banned(kept, BAN_MS)]).toEqual([['192.0.2.1'], []]);
  released.release();
  expect(banned(released)).toEqual([]);
});

test('the allowlist is cut out of the bans', () => {
  const bans = imposed('192.0.2.1', '192.0.2.200', '2001:db8::/64');
  expect(banned(bans, 0, ['192.0.2.128/25', '2001:db8::/65'])).toEqual([
    '192.0.2.1',
    '2001:db8:0:0:8000::/65',
  ]);
});

test('the reader can name no network, no later time and no unbounded number', () => {
  expect(banned(imposed('0.0.0.0/0', '192.0.2.0/31', '2001:db8::/63'))).toEqual([]);

  const bans = new LocalBans();
  for (let n = 0; n <= 10_000; n++) bans.propose(entryOf(`198.18.${n >> 8}.${n & 255}`), 1e15, 0);
  bans.impose();
  const all = banned(bans);
  expect([all.length, all[0], banned(bans, BAN_MS)]).toEqual([10_000, '198.18.0.1', []]);
});

test('an outage shows in failing pulls or in stuck reports, and ends only after both have settled', () => {
  const watch = new OutageWatch();
  const judge = (seconds: number, isFailing: boolean, unsent?: number) =>
    watch.judge({ isFailing, isCurrent: !isFailing, unsent }, seconds * 1000);
  const story = [
    [0, false, 0, 'settled'],
    [1, false, 1, 'unsure'],
    [3, false, 1, 'out'],
    [4, false, 0, 'unsure'],
    [6, false, 0, 'settled'],
    [7, true, 0, 'out'],
    [8, false, 0, 'back'],
    [20, false, undefined, 'unsure'],
    [23, false, 0, 'settled'],
  ] as const;
  expect(story.map(([at, isFailing, unsent]) => judge(at, isFailing, unsent))).toEqual(
    story.map((step) => step[3]),
  );
  watch.noteDetection(24_000);
  expect(judge(25, false, 0)).toBe('unsure');
});
