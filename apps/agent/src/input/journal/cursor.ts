/**
 * A cursor reads `s=…;i=…;b=…;m=…;t=…;x=…`: a series and the entry's number in it, the boot and the time since then,
 * the time of day, and a hash of the content. When journald moves entries from /run to /var, they get a new series
 * and new numbers, and keep the rest.
 */
type Parts = Readonly<Partial<Record<string, string>>>;

/** How an entry stands to the saved one, among those that journalctl shows when it is told to start there. */
export function placeOf(cursor: string, saved: string): 'before' | 'same' | 'after' {
  if (cursor === saved) return 'same';
  const [ours, theirs] = [partsOf(cursor), partsOf(saved)];
  if (ours.s === theirs.s || ours.b !== theirs.b || ours.m !== theirs.m) return 'after';
  // Lines that journald has read in one go have the same time, and journalctl starts at the first of them.
  return ours.x === theirs.x ? 'same' : 'before';
}

function partsOf(cursor: string): Parts {
  return Object.fromEntries(cursor.split(';').map((part) => [part.charAt(0), part]));
}
