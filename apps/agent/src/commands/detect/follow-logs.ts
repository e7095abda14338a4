import { setImmediate, setTimeout } from 'node:timers/promises';
import { CommandError, note } from '@irdb/terminal';
import { Follower, type OpenFile } from '../../input/follow/follower.js';
import type { Outputs } from '../../outputs/outputs.js';
import type { Checkpoint } from '../../state/checkpoint.js';
import { SavedState } from '../../state/saved-state.js';
import { reasonOf } from '../../system-error.js';
import type { Input, Scanner } from './scanner.js';
import type { Settings } from './settings.js';

/** Polling works on every file system, and costs a few system calls. */
const POLL_MS = 100;
/** However much there is to read, rotations and checkpoints get their turn this often. */
const ROUND_MS = 5000;

export interface Run {
  readonly settings: Settings;
  readonly scanner: Scanner;
  readonly outputs: Outputs;
  readonly stop: AbortSignal;
}

/** Reads the logs as they grow, until `stop`. The directory is locked, and the checkpoint is its own. */
export async function followLogs(
  run: Run,
  directory: string,
  checkpoint: Checkpoint | undefined,
): Promise<void> {
  const { settings, scanner, outputs, stop } = run;
  const { logs, fromStart } = settings;
  const follower = await Follower.open({ logs, scratch: directory, note }, checkpoint?.positions, fromStart);
  const state = new SavedState(directory, checkpoint, settings.detector, outputs.reports, note);
  // At once, or a crash would start at a later end of the logs.
  await state.save(follower.positions);
  note(`Following ${logs.join(', ')}; the state is in ${directory}.`);

  let saved = JSON.stringify(follower.positions);
  while (!stop.aborted) {
    const deadline = performance.now() + ROUND_MS;
    const isOver = (): boolean => stop.aborted || performance.now() > deadline;
    const inputs = (await follower.poll()).map((file) => inputOf(file, isOver));
    await scanner.scan(inputs, state.detector, (detection) => {
      state.record(detection);
      outputs.add(detection);
    });

    if (state.isDue && saved !== JSON.stringify(follower.positions)) {
      try {
        await state.save(follower.positions);
        saved = JSON.stringify(follower.positions);
      } catch (error) {
        note(`warning: ${reasonOf(error)}`);
      }
    }
    if (!isOver()) await setTimeout(POLL_MS);
  }
  await state.save(follower.positions);
  state.close();
  follower.close();
}

function inputOf(file: OpenFile, isOver: () => boolean): Input {
  return {
    name: file.log,
    async next() {
      // Reads are synchronous, so signals, actions and reports need a turn between them.
      await setImmediate();
      try {
        return isOver() ? undefined : file.read();
      } catch (error) {
        throw new CommandError('failed', `Cannot read ${file.log}: ${reasonOf(error)}.`);
      }
    },
  };
}
