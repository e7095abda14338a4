const PAGE_BITS = 12;
const PAGE_ROWS = 1 << PAGE_BITS;

/**
 * Rows of `width` numbers, all 0 until set. They are kept in typed arrays, so a million rows cost the garbage collector
 * nothing. Each array is a page that is allocated when one of its rows is first set, so growing copies nothing.
 */
export class NumberTable {
  private readonly pages: (Float64Array | Uint32Array | undefined)[] = [];

  constructor(
    private readonly width: number,
    private readonly Page: Float64ArrayConstructor | Uint32ArrayConstructor = Float64Array,
  ) {}

  get(row: number, field: number): number {
    return this.pages[row >>> PAGE_BITS]?.[(row & (PAGE_ROWS - 1)) * this.width + field] ?? 0;
  }

  set(row: number, field: number, value: number): void {
    const page = (this.pages[row >>> PAGE_BITS] ??= new this.Page(PAGE_ROWS * this.width));
    page[(row & (PAGE_ROWS - 1)) * this.width + field] = value;
  }
}
