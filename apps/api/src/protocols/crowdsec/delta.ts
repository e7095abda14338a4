import type { DecisionSet } from './decision-set.js';
import { entriesOf, EntrySet } from './entry-set.js';
import type { Journal } from './journal.js';
import type { Delta } from './render.js';

/**
 * Gives the present state of each entry that was touched after `sequence`, whatever happened to it on the way.
 * That is right for a bouncer at `sequence` and for one anywhere after it.
 */
export function changesSince(sequence: number, journal: Journal, wanted: DecisionSet): Delta {
  const isBypass = wanted !== journal.history?.entries;
  const touched = new EntrySet();
  for (const keys of journal.history?.keysAfter(sequence) ?? []) touched.addKeys(keys);
  if (isBypass) {
    journal.bypass(touched);
    touched.addKeys(journal.unsettled.toKeys());
  }
  const deleted = touched.toKeys((entry) => !wanted.has(entry));
  // The nftables bouncer takes a network for its first address, so deleting either lifts the other too. It
  // applies deletions first, and sending the other again puts that right.
  for (const entry of entriesOf(deleted)) for (const each of wanted.startingWith(entry)) touched.add(each);
  return { added: entriesOf(touched.toKeys((entry) => wanted.has(entry))), deleted: entriesOf(deleted) };
}

/** All that is wanted, deleting what went after `sequence` and all that the `former` journals know of. */
export function everything(
  sequence: number,
  journal: Journal,
  wanted: DecisionSet,
  former: readonly Journal[],
): Delta {
  const gone = new EntrySet();
  for (const keys of journal.history?.keysAfter(sequence, 'removed') ?? []) gone.addKeys(keys);
  if (wanted !== journal.history?.entries) {
    journal.bypass([]);
    gone.addKeys(journal.unsettled.toKeys());
  }
  for (const { history, unsettled } of former) {
    gone.addKeys(unsettled.toKeys());
    if (!history) continue;
    gone.addKeys(history.entries.toKeys(wanted));
    for (const keys of history.keysAfter(0, 'removed')) gone.addKeys(keys);
  }
  return { added: wanted.toEntries(), deleted: entriesOf(gone.toKeys((entry) => !wanted.has(entry))) };
}
