import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { writeWhole } from '../host/write-whole.js';
import { HeldList } from './held-list.js';

/** The file is the list's text, after a line with its ETag: 64 digits in quotes. */
const HEADER_BYTES = 67;
const SHORTEST_INTERVAL_MS = 1000;
/** Keeps the writes to 20 kB a second on average, however often a large list changes. */
const BYTES_PER_MS = 20;

/** The copy of the list from which the firewall is set up after a reboot, before IRDB answers. */
export class SavedList {
  private etag: string | undefined;
  private dueAt = 0;

  constructor(readonly path: string) {}

  /** Throws if there is none, or if it is damaged. */
  async read(): Promise<HeldList> {
    const file = await open(this.path);
    const { buffer } = await file.read({ buffer: Buffer.alloc(HEADER_BYTES) }).finally(() => file.close());
    const text = createReadStream(this.path, { start: HEADER_BYTES });
    const list = await HeldList.read(text, buffer.toString('latin1'));
    this.etag = list.etag;
    return list;
  }

  /** Saves the list if it is new, and if enough time has passed or this `isLast` chance. */
  async offer(list: HeldList | undefined, isLast: boolean): Promise<void> {
    if (!list || list.etag === this.etag || (!isLast && performance.now() < this.dueAt)) return;
    const { parts } = list;
    const bytes = parts.reduce((sum, part) => sum + part.length, 0);
    this.dueAt = performance.now() + Math.max(SHORTEST_INTERVAL_MS, bytes / BYTES_PER_MS);
    await writeWhole(this.path, [`${list.etag}\n`, ...parts]);
    this.etag = list.etag;
  }
}
