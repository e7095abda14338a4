import { accessSync, constants } from 'node:fs';
import { CommandError } from '@irdb/terminal';
import { Detector } from '../../detectors/counting/index.js';
import { nameOf, readLines, STDIN } from '../../input/read-lines.js';
import { reasonOf } from '../../system-error.js';
import type { Run } from './follow-logs.js';
import type { Input } from './scanner.js';

/** Reads the logs once, to their ends. One that turns out to be damaged doesn't keep the others from being read. */
export async function readLogs({ settings, scanner, outputs, stop }: Run): Promise<void> {
  settings.logs.filter((path) => path !== STDIN).forEach(requireReadable);

  const problems: string[] = [];
  const inputs = settings.logs.map((path): Input => {
    const chunks = readLines(path, stop);
    return {
      name: nameOf(path),
      async next() {
        try {
          const chunk = await chunks.next();
          return chunk.done ? undefined : chunk.value;
        } catch (error) {
          problems.push(reasonOf(error));
          return undefined;
        }
      },
    };
  });
  await scanner.scan(inputs, new Detector(settings.detector), (detection) => outputs.add(detection));
  if (problems.length > 0) throw new CommandError('failed', problems.join(' '));
}

/** So that a mistyped name is told before anything is flagged, and the command can simply be run again. */
function requireReadable(path: string): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw new CommandError('failed', `Cannot read ${path}: ${reasonOf(error)}.`);
  }
}
