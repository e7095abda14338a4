import type { BouncerSet } from './bouncer-set.js';
import type { Journal } from './journal.js';
import { prefixesOf, PrefixSet } from './prefix-set.js';
import type { Delta } from './render.js';

/**
 * The reply for a bouncer that has had the journal's changes up to `sequence`. Each prefix that a later change touched
 * is sent as added if `wanted` has it, and as deleted if not. Since the reply gives present states and not steps, it is
 * also right for a bouncer that is already past `sequence`.
 *
 * If `wanted` is not the history's own set, the poll is a bypass (see `Journal`), and the unsettled prefixes are sent
 * too.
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
  // The nftables bouncer stores a network as just its first address, so deleting one prefix also unblocks any other
  // that starts at the same address. Such prefixes are sent again, which works because the bouncer applies deletions
  // before additions.
  for (const prefix of prefixesOf(deleted)) for (const each of wanted.startingWith(prefix)) touched.add(each);
  return { added: prefixesOf(touched.toKeys((prefix) => wanted.has(prefix))), deleted: prefixesOf(deleted) };
}

/**
 * The reply that carries the whole list: every prefix in `wanted` is sent as added. The bouncer may still hold prefixes
 * that are no longer wanted, so the reply deletes those that the journal removed after `sequence`, and those that the
 * `former` journals know of. These are the journals of the policies that the bouncer followed before.
 */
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
