import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { note } from '@irdb/terminal';
import { readTerms, writeTerms, type SavedTerms } from '../../enforcement/saved-terms.js';
import type { Problems } from '../../host/problems.js';
import type { HeldList } from '../../list/held-list.js';
import { SavedList } from '../../list/saved-list.js';
import { codeOf, reasonOf } from '../../system-error.js';

export interface Recalled {
  readonly list: HeldList | undefined;
  readonly terms: SavedTerms | undefined;
}

/** What lets a host protect itself after a reboot while IRDB is away. All of it can be had from IRDB again. */
export class Memory {
  private readonly list: SavedList;
  private readonly termsPath: string;
  private terms: SavedTerms | undefined;

  constructor(private readonly directory: string) {
    this.list = new SavedList(join(directory, 'list'));
    this.termsPath = join(directory, 'terms.json');
  }

  async recall(): Promise<Recalled> {
    this.terms = await readTerms(this.termsPath).catch(passOver(this.termsPath));
    return { list: await this.list.read().catch(passOver(this.list.path)), terms: this.terms };
  }

  /** Writes what has changed. A full disk is a problem to show, and stops nothing. */
  async keep({ list, terms }: Recalled, isLast: boolean, problems: Problems): Promise<void> {
    try {
      if (terms && !isDeepStrictEqual(terms, this.terms)) await writeTerms(this.termsPath, terms);
      this.terms = terms ?? this.terms;
      await this.list.offer(list, isLast);
      problems.clear('state');
    } catch (error) {
      problems.raise('state', `Cannot save in ${this.directory}: ${reasonOf(error)}.`);
    }
  }
}

function passOver(path: string): (error: unknown) => undefined {
  return (error) => {
    if (codeOf(error) !== 'ENOENT')
      note(`warning: ${path} is not used: ${reasonOf(error)}. IRDB will be asked.`);
  };
}
