import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Watch } from './watch.js';

/** A watch on a list that has changed at every look, and takes `ms` of a clock that otherwise stands still to render. */
function watchOf(ms: number) {
  const state = { now: 1000, looks: 0 };
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => state.now);
  onTestFinished(() => clock.mockRestore());
  const watch = new Watch(async () => {
    state.now += ms;
    return { rendition: { etag: String(++state.looks) } };
  });
  const sit = (held = '') => watch.next({ holds: (etag) => etag === held, isInterrupted: () => false });
  /** How many looks there have been, after a beat that comes `later` ms from now. */
  const beat = async (later: number, isUrgent = false) => {
    state.now += later;
    watch.beat(isUrgent);
    await nextTurn();
    return state.looks;
  };
  return { watch, sit, beat };
}

it.each([
  { ms: 20, waiters: 1, rest: 61 },
  { ms: 0, waiters: 1000, rest: 400 },
  { ms: 2000, waiters: 1, rest: 500 },
])(
  'looks once for $waiters, and after $ms ms of rendering rests for $rest ms',
  async ({ ms, waiters, rest }) => {
    const { watch, sit, beat } = watchOf(ms);
    const lists = Array.from({ length: waiters }, () => sit());
    expect(await beat(0)).toBe(1);
    expect(new Set(await Promise.all(lists)).size).toBe(1);
    expect(watch.isIdle).toBe(false);

    void sit('1');
    expect([await beat(rest - 1), await beat(1)]).toEqual([1, 2]);
    await beat(500);
    expect(watch.isIdle).toBe(true);
  },
);

it('ends a rest for an urgent change, and takes none if one came during its look', async () => {
  const { watch, sit, beat } = watchOf(100);
  void sit();
  await beat(0);
  void sit('1');
  watch.beat(true);
  // This one came too late for the look that is under way.
  const late = sit();
  expect(await beat(0, true)).toBe(2);
  expect(await beat(0)).toBe(3);
  expect((await late).rendition.etag).toBe('3');
});
