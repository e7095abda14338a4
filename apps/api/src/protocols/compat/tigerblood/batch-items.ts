import { formatPrefix, isTooWide, parsePrefix, type Prefix } from '@irdb/addresses';
import { TOO_WIDE } from '../../../intake/reports/subject.js';
import type { BatchItem, BatchItemError } from './tigerblood.schemas.js';

/** Tigerblood's numbers for what can be wrong with an entry. */
const ERRNO = { badIp: 40, badViolation: 42, duplicate: 44, noIp: 50, unknownViolation: 52 } as const;

const VIOLATION_NAME = /^[\w.:-]{1,255}$/;

export interface Refusal {
  readonly status: 400 | 409;
  readonly body: BatchItemError;
}

export interface CheckedItem {
  readonly subject: Prefix;
  readonly name: string;
  readonly position: number;
}

/** All the entries, or the refusal of the first that is wrong. */
export function checkItems(
  entries: readonly BatchItem[],
  kinds: ReadonlyMap<string, unknown>,
): CheckedItem[] | Refusal {
  const checked: CheckedItem[] = [];
  // By canonical text, and before an IPv6 address becomes its network: two neighbours are two violations.
  const seen = new Map<string, number>();
  for (const [position, entry] of entries.entries()) {
    const { ip, violation: name } = entry;
    const refuse = (errno: number, message: string): Refusal => refusal(entry, position, errno, message);

    if (ip === '') return refuse(ERRNO.noIp, 'The entry has no IP.');
    const subject = parsePrefix(ip);
    if (!subject) return refuse(ERRNO.badIp, 'The IP is not an IPv4 or IPv6 address or CIDR.');
    if (isTooWide(subject)) return refuse(ERRNO.badIp, `The network ${TOO_WIDE}.`);
    if (!VIOLATION_NAME.test(name))
      return refuse(ERRNO.badViolation, 'The violation must be 1 to 255 of letters, digits and _.:-');
    if (!kinds.has(name)) return unknownViolation(entry, position);

    const text = formatPrefix(subject);
    const earlier = seen.get(text);
    if (earlier !== undefined) return refuse(ERRNO.duplicate, `BatchItem ${earlier} is for ${text} too.`);
    seen.set(text, position);
    checked.push({ subject, name, position });
  }
  return checked;
}

export function unknownViolation(entry: BatchItem, position: number): Refusal {
  return refusal(entry, position, ERRNO.unknownViolation, `No violation is named ${entry.violation}.`);
}

function refusal({ ip, violation }: BatchItem, position: number, errno: number, message: string): Refusal {
  return {
    status: errno === ERRNO.duplicate ? 409 : 400,
    body: { Errno: errno, EntryIndex: position, Entry: { IP: ip, Violation: violation }, Msg: message },
  };
}
