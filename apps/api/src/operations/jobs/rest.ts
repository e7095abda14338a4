import { setTimeout as sleep } from 'node:timers/promises';

/** Runs one step of upkeep, and then rests for as long as it took: reports keep half of the database's time. */
export async function thenRest<T>(step: () => Promise<T>): Promise<T> {
  const began = performance.now();
  const result = await step();
  await sleep(performance.now() - began);
  return result;
}
