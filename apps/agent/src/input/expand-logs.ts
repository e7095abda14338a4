import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommandError, type Note } from '@irdb/terminal';
import { reasonOf } from '../system-error.js';
import { inodeOf } from './follow/tail.js';
import { isAbsence, Pattern } from './pattern.js';

/** Puts the regular files that match in the place of each pattern. No pattern adds a file that is there already. */
export function expandLogs(logs: readonly string[], note: Note): string[] {
  const patterns = logs.map((log) => new Pattern(log));
  const taken = new Set(patterns.filter((log) => !log.hasWildcards).map(({ text }) => identityOf(text)));
  return patterns.flatMap((pattern) => {
    if (!pattern.hasWildcards) return pattern.text;
    const matches = pattern
      .expand((directory, error) => note(`warning: Cannot search ${directory}: ${reasonOf(error)}.`))
      .map((path) => ({ path, identity: identityOf(path) }))
      .filter(({ identity }) => identity !== undefined);
    if (matches.length === 0) throw new CommandError('failed', `No file matches ${pattern.text}.`);
    return matches
      .filter(({ identity }) => !taken.has(identity) && taken.add(identity))
      .map(({ path }) => path);
  });
}

/** Undefined for what is no regular file. One that cannot be looked at is kept, so that reading it says why. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? inodeOf(stats) : undefined;
  } catch (error) {
    return isAbsence(error) ? undefined : resolve(path);
  }
}
