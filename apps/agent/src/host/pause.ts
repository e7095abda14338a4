import { setTimeout } from 'node:timers/promises';

/** Waits for so long, or until `stop`. */
export function pause(ms: number, stop: AbortSignal): Promise<void> {
  return setTimeout(ms, undefined, { signal: stop }).catch(() => undefined);
}
