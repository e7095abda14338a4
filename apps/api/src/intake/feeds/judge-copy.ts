/** Tells a feed's ordinary changes from a source that has gone wrong. docs/reference/feeds.md states these limits. */
import type { Family } from '@irdb/addresses';
import type { CopyProfile } from './copy-profile.js';

/** How many times larger or smaller a copy may be than the one before, in entries and in address space. */
const MAX_FACTOR = 3;
/** Up to this many entries may always go, or come, so that a small feed is free to change. */
const FREE_LOSS = 20;
const FREE_GAIN = 500;
/** Likewise for address space: a network of this length may always go or come. */
const FREE_LENGTH = { 4: 14, 6: 30 } as const;

/** AWS has 2.4% of IPv4, and the large clouds together 5.2%. A /14 of IPv6 is four of the widest entries. */
const MAX_SHARE = { 4: 0.06, 6: 2 ** -14 } as const;
/** A copy that was accepted above that share may go on changing, and grow by this factor. */
const MAX_FACTOR_ABOVE_SHARE = 1.1;

/** Fewer unreadable lines than this are only reported. */
const MIN_UNREADABLE = 5;

const FAMILIES: readonly Family[] = [4, 6];

/**
 * Says why `next` must not replace the copy in force, or returns undefined if it may. What an admin has accepted
 * in the copy in force is not held against the next one. The reason quotes nothing from the file.
 */
export function judgeCopy(next: CopyProfile, inForce: CopyProfile | null): string | undefined {
  if (next.resemblesMessage && !inForce?.resemblesMessage)
    return 'It reads like an error message with an address in it.';
  return [
    judgeLines(next, inForce),
    ...FAMILIES.map((family) => judgeShare(family, next, inForce)),
    ...FAMILIES.map((family) => (inForce ? judgeChange(family, next, inForce) : undefined)),
  ].find((reason) => reason !== undefined);
}

function judgeLines(next: CopyProfile, inForce: CopyProfile | null): string | undefined {
  const readable = ({ lines, unreadable }: CopyProfile): number => 1 - unreadable / lines;
  const least = inForce && readable(inForce) < 0.5 ? readable(inForce) / MAX_FACTOR : 0.5;
  if (next.unreadable < MIN_UNREADABLE || readable(next) >= least) return undefined;
  return `${count(next.unreadable)} of its ${count(next.lines)} lines can't be read.`;
}

function judgeShare(family: Family, next: CopyProfile, inForce: CopyProfile | null): string | undefined {
  const before = inForce?.[family].share ?? 0;
  const { share } = next[family];
  const most = before > MAX_SHARE[family] ? before * MAX_FACTOR_ABOVE_SHARE : MAX_SHARE[family];
  if (share <= most) return undefined;
  return `It covers ${share.toLocaleString('en', { style: 'percent', maximumSignificantDigits: 2 })} of all IPv${family} addresses.`;
}

function judgeChange(family: Family, next: CopyProfile, inForce: CopyProfile): string | undefined {
  const [from, to] = [inForce[family], next[family]];
  const verb = (before: number, after: number): string => (after < before ? 'shrink' : 'grow');
  if (isLeap(from.entries, to.entries, to.entries < from.entries ? FREE_LOSS : FREE_GAIN)) {
    return `Its IPv${family} entries would ${verb(from.entries, to.entries)} from ${count(from.entries)} to ${count(to.entries)}.`;
  }
  if (!isLeap(from.share, to.share, 2 ** -FREE_LENGTH[family])) return undefined;
  const [bits, unit] = family === 4 ? [32, 'addresses'] : [64, '/64 networks'];
  const size = (share: number): string => count(Math.ceil(share * 2 ** bits));
  return `Its IPv${family} space would ${verb(from.share, to.share)} from ${size(from.share)} to ${size(to.share)} ${unit}.`;
}

function isLeap(one: number, other: number, free: number): boolean {
  return Math.abs(one - other) > free && Math.max(one, other) > MAX_FACTOR * Math.min(one, other);
}

function count(value: number): string {
  return value.toLocaleString('en');
}
