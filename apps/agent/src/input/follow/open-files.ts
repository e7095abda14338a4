import { closeSync } from 'node:fs';
import type { Note } from '@irdb/terminal';
import { reasonOf } from '../../system-error.js';
import { findFile, openUnpacked, rotatedAfter } from './rotated-files.js';
import { Tail, type Cursor } from './tail.js';

export interface OpenFile {
  readonly tail: Tail;
  /** The last time at which it grew, or at which it lost its log's name. */
  activeAt: number;
  /** Set for a newcomer until it is known not to hold lines that were read elsewhere. It is not read meanwhile. */
  doubt?: Doubt | undefined;
  /** Set once a read has failed, which is said only the first time. */
  hasFailed?: boolean;
}

export interface Doubt {
  /** Whether what it holds was written before the following began. */
  readonly isOld: boolean;
  /** Its size at the last look. */
  size: number;
}

/** The files that are open, oldest first. None is open twice, whatever names lead to it. */
export class OpenFiles {
  private readonly byInode = new Map<string, OpenFile>();

  constructor(
    private readonly scratch: string,
    private readonly note: Note,
    private readonly now: () => number,
  ) {}

  get all(): OpenFile[] {
    return [...this.byInode.values()];
  }

  get(inode: string | undefined): OpenFile | undefined {
    return inode === undefined ? undefined : this.byInode.get(inode);
  }

  /** Of two places in one file the later counts, since all before it has been read. */
  add(tail: Tail): OpenFile {
    const file = this.byInode.get(tail.inode) ?? { tail, activeAt: this.now() };
    this.byInode.set(tail.inode, file);
    if (file.tail === tail) return file;
    if (tail.cursor.offset > file.tail.cursor.offset) {
      file.tail.moveTo(tail.cursor);
      file.doubt = undefined;
    }
    tail.close();
    return file;
  }

  drop({ tail }: OpenFile): void {
    tail.close();
    this.byInode.delete(tail.inode);
  }

  /** Goes on in the cursor's file, wherever that is now. Returns it, if it was found. */
  async resume(cursor: Cursor, wasRotated: boolean): Promise<OpenFile | undefined> {
    const found = await findFile(cursor, this.scratch);
    if (!found) return undefined;
    const file = this.add(new Tail(found.fd, cursor, cursor));
    if (!wasRotated) await this.addRotatedAfter(found.path, cursor);
    return file;
  }

  /** Starts the clock on a file that has lost its name, perhaps several rotations ago. */
  async retire(file: OpenFile): Promise<void> {
    file.activeAt = this.now();
    const { cursor } = file.tail;
    const found = await findFile(cursor, this.scratch);
    if (!found) return;
    closeSync(found.fd);
    await this.addRotatedAfter(found.path, cursor);
  }

  private async addRotatedAfter(rotated: string, cursor: Cursor): Promise<void> {
    for (const path of rotatedAfter(rotated, cursor)) {
      try {
        const tail = new Tail(await openUnpacked(path, this.scratch), cursor);
        const file = this.add(tail);
        // The last of them may be a copy that is still being made.
        if (file.tail === tail) file.doubt = { isOld: false, size: 0 };
      } catch (error) {
        this.note(`warning: Cannot read ${path}: ${reasonOf(error)}. Its lines are left out.`);
      }
    }
  }
}
