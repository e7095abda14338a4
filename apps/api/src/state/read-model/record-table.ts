const PAGE_BITS = 12;
const PAGE_ROWS = 1 << PAGE_BITS;

/** Rows of a fixed number of bytes, all 0 until set. It is like `NumberTable`, but for fields of different widths. */
export class RecordTable {
  private readonly pages: DataView[] = [];

  constructor(private readonly bytes: number) {}

  /** The page of memory that holds the row. The row's bytes start at `offsetOf(row)`. */
  pageOf(row: number): DataView {
    return this.pages[row >>> PAGE_BITS] ?? this.growTo(row);
  }

  offsetOf(row: number): number {
    return (row & (PAGE_ROWS - 1)) * this.bytes;
  }

  private growTo(row: number): DataView {
    this.pages.push(new DataView(new ArrayBuffer(PAGE_ROWS * this.bytes)));
    return this.pageOf(row);
  }
}
