import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 120_000;

/** An agent or a wrapper tries for ever, so a fault in it would otherwise hang the benchmark. */
export function patiently<T>(work: Promise<T>, failure: () => string): Promise<T> {
  const tooLong = sleep(PATIENCE_MS, undefined, { ref: false }).then(() => {
    throw new Error(`After ${PATIENCE_MS / 1000} s, ${failure()}`);
  });
  return Promise.race([work, tooLong]);
}
