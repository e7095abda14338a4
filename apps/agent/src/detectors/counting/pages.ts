const PAGE_BYTES = 1 << 18;

/**
 * Numbered records of one size. They lie in pages, so that growing copies nothing and leaves at most one page
 * unused, where an array that doubles would take three times its content for a moment.
 */
export class Pages {
  private readonly pages: DataView[] = [];
  private readonly shift: number;

  constructor(readonly recordBytes: number) {
    this.shift = Math.max(0, Math.floor(Math.log2(PAGE_BYTES / recordBytes)));
  }

  /** Records must first be used in ascending order. */
  pageOf(record: number): DataView {
    return (this.pages[record >>> this.shift] ??= new DataView(
      new ArrayBuffer(this.recordBytes << this.shift),
    ));
  }

  offsetOf(record: number): number {
    return (record & ((1 << this.shift) - 1)) * this.recordBytes;
  }

  /** Frees the pages that the first `count` records don't need. */
  truncate(count: number): void {
    this.pages.length = Math.ceil(count / 2 ** this.shift);
  }
}
