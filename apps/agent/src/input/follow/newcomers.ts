/**
 * A file that newly matches a pattern may be a log of its own, or an earlier generation of one that is followed.
 * Names cannot tell: `access.log.20250501` is a rotated file to logrotate, and the live one to Apache's rotatelogs.
 * A renamed file is known by its inode. This module knows a copied one by its content.
 */
import type { Doubt, OpenFile } from './open-files.js';
import type { Cursor } from './tail.js';

/** A copy that has not grown for this long is complete. */
const COPYING_MS = 5000;

/**
 * Decides where the files in doubt start, as far as that can be told yet. `lost` has the cursors whose files were
 * not found beside their logs. Returns those of them that no newcomer explains.
 */
export function placeNewcomers(files: readonly OpenFile[], lost: readonly Cursor[], now: number): Cursor[] {
  const unexplained = new Set(lost);
  const originals = files.filter(({ doubt, hasFailed }) => !doubt && !hasFailed).map(({ tail }) => tail);
  const strangers: OpenFile[] = [];

  for (const { file, doubt } of newcomersIn(files, now)) {
    const { tail } = file;
    // What takes a log's name is its next generation, even if it starts as the last one did.
    const { log } = tail.origin;
    const cursor = lost.find((cursor) => cursor.log !== log && tail.isCopyFor(cursor));
    if (cursor) unexplained.delete(cursor);

    if (cursor && cursor.offset <= doubt.size) tail.moveTo(cursor);
    else if (cursor || doubt.isOld) tail.moveToEnd();
    else if (!tail.isStartOfAny(originals.filter(({ origin }) => origin.log !== log))) {
      strangers.push(file);
      originals.push(tail);
      continue;
    }
    // If the original is truncated next, its cursor moves into this copy. If not, it holds all of these lines.
    else if (now - file.activeAt < COPYING_MS) continue;
    else tail.moveToEnd();
    file.doubt = undefined;
  }

  // An original that was truncated a moment ago no longer looks like its copy. The next poll sorts that out.
  if (strangers.length > 0 && !originals.some((original) => original.checkTruncation())) {
    for (const file of strangers) file.doubt = undefined;
  }
  return [...unexplained];
}

/** Those that hold anything. A copy and its original can both be new, and the larger or else the older comes first. */
function newcomersIn(files: readonly OpenFile[], now: number): { file: OpenFile; doubt: Doubt }[] {
  return files
    .flatMap((file) => {
      const { doubt } = file;
      if (!doubt) return [];
      const { size, birthtimeMs } = file.tail.stats;
      if (size !== doubt.size) file.activeAt = now;
      doubt.size = size;
      return size > 0 ? { file, doubt, birthtimeMs } : [];
    })
    .sort((a, b) => b.doubt.size - a.doubt.size || a.birthtimeMs - b.birthtimeMs);
}
