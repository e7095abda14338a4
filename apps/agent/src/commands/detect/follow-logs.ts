import { setImmediate } from 'node:timers/promises';
import { note } from '@irdb/terminal';
import type { Detection } from '../../detectors/detector.js';
import type { LogStatus } from '../../fleet/host-status.js';
import { Sources, type Source } from '../../input/sources.js';
import type { Outputs } from '../../outputs/outputs.js';
import type { Reports } from '../../outputs/reports.js';
import type { Checkpoint } from '../../state/checkpoint.js';
import { SavedState } from '../../state/saved-state.js';
import { reasonOf } from '../../system-error.js';
import type { Input, Scanner } from './scanner.js';
import type { Settings } from './settings.js';

/** However much there is to read, rotations and checkpoints get their turn this often. */
const ROUND_MS = 5000;
/** With hundreds of files, it would cost too much to compare their positions in every round. */
const COMPARE_MS = 2000;

export interface Run {
  readonly settings: Settings;
  readonly scanner: Scanner;
  readonly outputs: Outputs;
  readonly stop: AbortSignal;
  readonly watcher?: Watcher | undefined;
}

/** Looks on while logs are followed. */
export interface Watcher {
  /** Called once all logs are open. `logs` gives their status at any later time. */
  begin(logs: () => LogStatus[], reports: Reports | undefined): void;
  see(detection: Detection): void;
}

/** Reads the logs as they grow, until `stop`. The directory is locked, and the checkpoint is its own. */
export async function followLogs(
  run: Run,
  directory: string,
  checkpoint: Checkpoint | undefined,
): Promise<void> {
  const { settings, scanner, outputs, stop, watcher } = run;
  const sources = await Sources.open(
    settings,
    { scratch: directory, note, listener: scanner },
    checkpoint?.positions,
  );
  const state = new SavedState(directory, checkpoint, settings.detectors, outputs.reports, note);
  // At once, or a crash would start at a later end of the logs.
  await state.save(sources.positions);
  note(`Following ${sources.names.join(', ')}; the state is in ${directory}.`);
  watcher?.begin(() => statusOf(sources, scanner), outputs.reports);

  stop.addEventListener('abort', () => sources.stir());
  let saved = JSON.stringify(sources.positions);
  let comparedAt = performance.now();
  try {
    while (!stop.aborted) {
      const deadline = performance.now() + ROUND_MS;
      const isOver = (): boolean => stop.aborted || performance.now() > deadline;
      const inputs = (await sources.poll()).map((source) => inputOf(source, isOver));
      await scanner.scan(inputs, state.detectors, (detection) => {
        state.record(detection);
        outputs.add(detection);
        // Now that it is recorded, a restart would not print it again.
        outputs.flush();
        watcher?.see(detection);
      });
      scanner.isLive ||= !isOver() && sources.isCaughtUp;

      if (state.isDue && performance.now() - comparedAt >= COMPARE_MS) {
        comparedAt = performance.now();
        const { positions } = sources;
        try {
          if (saved !== JSON.stringify(positions)) await state.save(positions);
          saved = JSON.stringify(positions);
        } catch (error) {
          note(`warning: ${reasonOf(error)}`);
        }
      }
      if (!isOver()) await sources.rest();
    }
    await state.save(sources.positions);
    state.close();
  } finally {
    sources.close();
  }
}

function statusOf(sources: Sources, scanner: Scanner): LogStatus[] {
  return sources.followed.map(({ name, failure }) => ({
    ...scanner.statusOf(name),
    ...(failure !== undefined && { problem: `It cannot be read: ${failure.replace(/\.$/, '')}.` }),
  }));
}

function inputOf(source: Source, isOver: () => boolean): Input {
  return {
    name: source.log,
    async next() {
      // Reads are synchronous, so signals, actions and reports need a turn between them.
      await setImmediate();
      return isOver() ? undefined : source.read();
    },
  };
}
