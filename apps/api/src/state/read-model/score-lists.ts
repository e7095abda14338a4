import type { CategoryScore } from '@irdb/rules';
import type { AccountScore } from '../../platform/database/subject-rows.js';
import { IdLists } from './id-lists.js';
import { RecordTable } from './record-table.js';

export interface StoredScore extends CategoryScore {
  readonly lastReportAt: number;
}

/** The list with no score in it. */
export const NO_SCORES = 0;

// The byte offsets of the fields in a slot.
const [VALUE, AT, LAST_REPORT_AT, NEXT, CATEGORY, FIRST_IDS, REPORTERS] = [0, 8, 16, 24, 28, 32, 40];
const SLOT_BYTES = 42;
/** How many reporter ids fit in a slot, which is enough for most scores. The rest go to `furtherIds`. */
const IDS_IN_SLOT = 2;

/**
 * The scores of many subjects. Each score fills a slot, a record of a fixed size, and the slots of one subject form a
 * linked list. A list is identified by the number of its first slot.
 */
export class ScoreLists {
  private readonly slots = new RecordTable(SLOT_BYTES);
  private readonly furtherIds = new IdLists();
  private readonly freeSlots: number[] = [];
  private lastSlot = NO_SCORES;

  read(list: number): StoredScore[] {
    if (list === NO_SCORES) return [];
    // Most subjects have one score. A literal makes room for just that, while a push to an empty array makes V8
    // allocate room for 17.
    const scores = [this.scoreAt(list)];
    for (let slot = this.nextOf(list); slot !== NO_SCORES; slot = this.nextOf(slot))
      scores.push(this.scoreAt(slot));
    return scores;
  }

  readWithReporters(list: number): AccountScore[] {
    const scores: AccountScore[] = [];
    for (let slot = list; slot !== NO_SCORES; slot = this.nextOf(slot)) {
      const { categoryId, value, at, lastReportAt } = this.scoreAt(slot);
      scores.push({ categoryId, value, at, reporterIds: this.reporterIdsAt(slot), lastReportAt });
    }
    return scores;
  }

  /** Puts a score in front of a list, and returns the number that now identifies the list. */
  prepend(list: number, score: AccountScore): number {
    const slot = this.freeSlots.pop() ?? ++this.lastSlot;
    const page = this.slots.pageOf(slot);
    const offset = this.slots.offsetOf(slot);
    page.setFloat64(offset + VALUE, score.value, true);
    page.setFloat64(offset + AT, score.at, true);
    page.setFloat64(offset + LAST_REPORT_AT, score.lastReportAt, true);
    page.setInt32(offset + NEXT, list, true);
    page.setInt32(offset + CATEGORY, score.categoryId, true);
    page.setUint16(offset + REPORTERS, score.reporterIds.length, true);
    for (let at = 0; at < IDS_IN_SLOT; at++)
      page.setInt32(offset + FIRST_IDS + 4 * at, score.reporterIds[at] ?? 0, true);
    if (score.reporterIds.length > IDS_IN_SLOT)
      this.furtherIds.set(slot, score.reporterIds.slice(IDS_IN_SLOT));
    return slot;
  }

  free(list: number): void {
    for (let slot = list; slot !== NO_SCORES; slot = this.nextOf(slot)) this.freeSlots.push(slot);
  }

  private scoreAt(slot: number): StoredScore {
    const page = this.slots.pageOf(slot);
    const offset = this.slots.offsetOf(slot);
    return {
      categoryId: page.getInt32(offset + CATEGORY, true),
      value: page.getFloat64(offset + VALUE, true),
      at: page.getFloat64(offset + AT, true),
      reporters: page.getUint16(offset + REPORTERS, true),
      lastReportAt: page.getFloat64(offset + LAST_REPORT_AT, true),
    };
  }

  private reporterIdsAt(slot: number): number[] {
    const page = this.slots.pageOf(slot);
    const offset = this.slots.offsetOf(slot);
    const count = page.getUint16(offset + REPORTERS, true);
    const ids: number[] = [];
    for (let at = 0; at < Math.min(count, IDS_IN_SLOT); at++)
      ids.push(page.getInt32(offset + FIRST_IDS + 4 * at, true));
    return count > IDS_IN_SLOT ? [...ids, ...this.furtherIds.get(slot)] : ids;
  }

  private nextOf(slot: number): number {
    return this.slots.pageOf(slot).getInt32(this.slots.offsetOf(slot) + NEXT, true);
  }
}
