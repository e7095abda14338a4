import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { PlatformModule } from '../../platform/platform.module.js';
import { ServerModule } from '../server.module.js';
import { WORKERS, Workers } from './workers.js';

const NAMES = WORKERS.map(({ name }) => name);

/** Stand-ins for the workers, which note when each of their steps begins and ends. */
function recorded(failing: Record<string, Error> = {}) {
  const notes: string[] = [];
  const step = (what: string) => async () => {
    notes.push(what);
    await nextTurn();
    if (failing[what]) throw failing[what];
    notes.push(`${what} done`);
  };
  const get = ({ name }) => ({
    start: step(`start ${name}`),
    drain: step(`drain ${name}`),
    stop: step(`stop ${name}`),
  });
  return { notes, workers: new Workers({ get }) };
}

it('lists every provider that can be started, drained or stopped', () => {
  const modules = [PlatformModule, ...Reflect.getMetadata('imports', ServerModule), ServerModule];
  const found = modules
    .flatMap((module) => Reflect.getMetadata('providers', module))
    .filter((type) => type !== Workers && ['start', 'drain', 'stop'].some((step) => type.prototype?.[step]));
  expect(found.map(({ name }) => name).sort()).toEqual(NAMES.toSorted());
});

it('starts one worker after another, drains them together, and stops them in reverse', async () => {
  const { notes, workers } = recorded();
  await workers.start();
  await workers.stop();
  expect(notes).toEqual([
    ...NAMES.flatMap((name) => [`start ${name}`, `start ${name} done`]),
    ...NAMES.map((name) => `drain ${name}`),
    ...NAMES.map((name) => `drain ${name} done`),
    ...NAMES.toReversed().flatMap((name) => [`stop ${name}`, `stop ${name} done`]),
  ]);
});

it('still closes the database after other workers have failed to stop', async () => {
  const first = new Error('first');
  const { notes, workers } = recorded({ 'drain DnsPort': first, 'stop Journals': new Error('second') });
  await expect(workers.stop()).rejects.toBe(first);
  expect(notes.at(-1)).toBe('stop DatabaseConnections done');
});
