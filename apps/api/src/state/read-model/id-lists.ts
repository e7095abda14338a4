import { NumberTable } from './number-table.js';

const [ID, NEXT] = [0, 1];
const END = 0;

/**
 * A short list of ids for each of many rows. The lists are linked lists of eight-byte cells, each with an id and the
 * number of the next cell. Freed cells form a list of their own, from which they are reused.
 */
export class IdLists {
  private readonly heads = new NumberTable(1, Uint32Array);
  private readonly cells = new NumberTable(2, Uint32Array);
  private lastCell = END;
  private firstFree = END;

  get(row: number): number[] {
    const ids: number[] = [];
    for (let cell = this.heads.get(row, 0); cell !== END; cell = this.cells.get(cell, NEXT))
      ids.push(this.cells.get(cell, ID));
    return ids;
  }

  set(row: number, ids: readonly number[]): void {
    const { cells } = this;
    for (let cell = this.heads.get(row, 0); cell !== END;) {
      const next = cells.get(cell, NEXT);
      cells.set(cell, NEXT, this.firstFree);
      this.firstFree = cell;
      cell = next;
    }
    const head = ids.reduceRight((next, id) => {
      const cell = this.firstFree === END ? ++this.lastCell : this.firstFree;
      this.firstFree = cells.get(cell, NEXT);
      cells.set(cell, ID, id);
      cells.set(cell, NEXT, next);
      return cell;
    }, END);
    this.heads.set(row, 0, head);
  }
}
