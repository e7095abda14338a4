import { CommandError, note } from '@irdb/terminal';
import { Detectors } from '../../detectors/detectors.js';
import { expandLogs } from '../../input/expand-logs.js';
import { JOURNAL, readJournal } from '../../input/journal/journalctl.js';
import { nameOf, readLines, writtenAt } from '../../input/read-lines.js';
import { reasonOf } from '../../system-error.js';
import type { Run } from './follow-logs.js';
import type { Input } from './scanner.js';

/** Reads the logs once, to their ends. One that turns out to be damaged doesn't keep the others from being read. */
export async function readLogs({ settings, scanner, outputs, stop }: Run): Promise<void> {
  const problems: string[] = [];
  const inputs = expandLogs(settings.logs, note).map((path): Input => ({
    ...inputOf(nameOf(path), readLines(path, stop), problems),
    writtenAt: writtenAt(path),
  }));
  if (settings.journal) inputs.push(inputOf(JOURNAL, await readJournal(note, stop), problems));

  scanner.isLive = settings.mode === 'stream';
  const detectors = new Detectors(settings.detectors);
  const add = outputs.add.bind(outputs);
  await scanner.scan(inputs, detectors, add);
  if (!stop.aborted) scanner.settle(detectors, add);
  if (problems.length > 0) throw new CommandError('failed', problems.join(' '));
}

function inputOf(name: string, chunks: AsyncGenerator<string[], void>, problems: string[]): Input {
  return {
    name,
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
}
