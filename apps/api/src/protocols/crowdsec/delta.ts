import type { BouncerSet } from './bouncer-set.js';
import type { Journal } from './journal.js';
import { prefixesOf, PrefixSet } from './prefix-set.js';
import type { Delta } from './render.js';

/**
 * Gives the present state of each prefix that was touched after `sequence`, whatever happened to it on the way.
 * That is right for a bouncer at `sequence` and for one anywhere after it.
 */
export function changesSince(sequence: number, journal: Journal, wanted: BouncerSet): Delta {
  const isBypass = wanted !== journal.history?.prefixes;
  const touched = new PrefixSet();
  for (const keys of journal.history?.keysAfter(sequence) ?? []) touched.addKeys(keys);
  if (isBypass) {
    journal.bypass(touched);
    touched.addKeys(journal.unsettled.toKeys());
  }
  const deleted = touched.toKeys((prefix) => !wanted.has(prefix));
  // The nftables bouncer takes a network for its first address, so deleting either lifts the other too. It
  // applies deletions first, and sending the other again puts that right.
  for (const prefix of prefixesOf(deleted)) for (const each of wanted.startingWith(prefix)) touched.add(each);
  return { added: prefixesOf(touched.toKeys((prefix) => wanted.has(prefix))), deleted: prefixesOf(deleted) };
}

/** All that is wanted, deleting what went after `sequence` and all that the `former` journals know of. */
export function everything(
  sequence: number,
  journal: Journal,
  wanted: BouncerSet,
  former: readonly Journal[],
): Delta {
  const gone = new PrefixSet();
  for (const keys of journal.history?.keysAfter(sequence, 'removed') ?? []) gone.addKeys(keys);
  if (wanted !== journal.history?.prefixes) {
    journal.bypass([]);
    gone.addKeys(journal.unsettled.toKeys());
  }
  for (const { history, unsettled } of former) {
    gone.addKeys(unsettled.toKeys());
    if (!history) continue;
    gone.addKeys(history.prefixes.toKeys(wanted));
    for (const keys of history.keysAfter(0, 'removed')) gone.addKeys(keys);
  }
  return { added: wanted.toPrefixes(), deleted: prefixesOf(gone.toKeys((prefix) => !wanted.has(prefix))) };
}
