import { statSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { REPOSITORY } from '../command.js';

/**
 * Finds edits by comparing the times of files. Node 20's recursive `fs.watch` on Linux follows each file's
 * inode, so it loses a file that an editor saves by renaming a new one over it.
 */
export class Edits {
  private times: Map<string, number | undefined>;

  /** The patterns are those of a tsconfig's `include`, from the repository's root. Tests are left out. */
  constructor(private readonly patterns: readonly string[]) {
    this.times = this.readTimes();
  }

  /** The files that were changed, added or removed since the last call, from the repository's root. */
  take(): string[] {
    const [before, now] = [this.times, this.readTimes()];
    this.times = now;
    return [...new Set([...before.keys(), ...now.keys()])]
      .filter((file) => before.get(file) !== now.get(file))
      .map((file) => relative(REPOSITORY, file));
  }

  private readTimes(): Map<string, number | undefined> {
    const files = ts.sys.readDirectory(REPOSITORY, undefined, ['**/*.test.ts'], this.patterns);
    return new Map(files.map((file) => [file, statSync(file, { throwIfNoEntry: false })?.mtimeMs]));
  }
}
