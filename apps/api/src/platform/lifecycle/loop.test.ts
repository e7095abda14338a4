import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Loop } from './loop.js';

const NEVER_MS = 3_600_000;

function started(options) {
  const loop = new Loop({ restMs: NEVER_MS, firstRestMs: 0, onError: () => undefined, ...options });
  onTestFinished(() => loop.stop());
  loop.start();
  return loop;
}

it('rests as long as a round asks, and can be stopped during a rest', async () => {
  const round = vi.fn().mockResolvedValueOnce(0).mockResolvedValueOnce(0).mockResolvedValue(undefined);
  const loop = started({ round });
  await expect.poll(() => round.mock.calls.length).toBe(3);
  await loop.stop();
  expect(round).toHaveBeenCalledTimes(3);
});

it('reports a round that fails, and goes on', async () => {
  const error = new Error('no connection');
  const [round, onError] = [vi.fn().mockRejectedValueOnce(error), vi.fn()];
  started({ round, onError, failedRestMs: 0 });
  await expect.poll(() => round.mock.calls.length).toBe(2);
  expect(onError.mock.calls).toEqual([[error]]);
});

it('tells the round under way why it is stopped, and waits for it', async () => {
  let finish, signal;
  const round = (given) => new Promise((resolve) => ([signal, finish] = [given, resolve]));
  const loop = started({ round, restMs: 0 });
  await expect.poll(() => signal).toBeDefined();

  const [reason, onStopped] = [new Error('stopping'), vi.fn()];
  const stopped = loop.stop(reason).then(onStopped);
  await nextTurn();
  expect(signal.reason).toBe(reason);
  expect(onStopped).not.toHaveBeenCalled();
  finish();
  await stopped;
});
