/** The table `seen_addresses`: the exact addresses behind each IPv6 subject, for bouncers that ignore networks. */
import { contains, KEY_BYTES, type Prefix } from '@irdb/addresses';
import { hexKey, isEmail, type AnySubject } from './keys.js';
import type { SubjectTable } from './subject-rows.js';

/** One host can use any address of its network, so only this many are kept for each, the latest first. */
export const MAX_SEEN_ADDRESSES = 64;

export const SEEN_ADDRESSES: SubjectTable<{ readonly key: string; readonly addresses: string[] }> = {
  name: 'seen_addresses',
  keyColumn: 'subject',
  columns: `array_to_string(ARRAY(SELECT encode(unnest(addresses), 'hex')), ',')`,
  decode: ([key, addresses]: [string, string]) => ({ key, addresses: addresses.split(',') }),
};

/** The addresses that one commit has seen. All keys are in hex. */
export class Sightings {
  /** By subject, the latest last. */
  private readonly addresses = new Map<string, string[]>();

  /** Ignores what is not inside its subject, such as the NAT64 form of an IPv4 address, and the subject itself. */
  add(subject: AnySubject, named: AnySubject | undefined): this {
    if (!named || isEmail(subject) || isEmail(named) || !isInside(named, subject)) return this;
    const key = hexKey(subject);
    const addresses = this.addresses.get(key) ?? [];
    addresses.push(hexKey(named));
    this.addresses.set(key, addresses);
    return this;
  }

  /** The latest first. */
  of(key: string): string[] | undefined {
    return this.addresses.get(key)?.toReversed();
  }

  /** The parameter of `seenUpsert`. */
  toValue(): string {
    return [...this.addresses].flatMap(([key, addresses]) => addresses.map((each) => key + each)).join();
  }
}

/** The statement that stores `Sightings`, which are its parameter of this number. It needs the write lock. */
export function seenUpsert(parameter: number): string {
  return `
    INSERT INTO seen_addresses AS old (subject, addresses)
    SELECT substr(pair, 1, ${KEY_BYTES}),
           (array_agg(substr(pair, ${KEY_BYTES + 1}) ORDER BY turn DESC))[:${MAX_SEEN_ADDRESSES}]
    FROM (SELECT decode(hex, 'hex') AS pair, max(turn) AS turn
          FROM string_to_table($${parameter}::text, ',') WITH ORDINALITY AS sighting (hex, turn) GROUP BY hex) pairs
    GROUP BY 1
    ON CONFLICT (subject) DO UPDATE
    SET addresses = (excluded.addresses || ARRAY(
      SELECT address FROM unnest(old.addresses) address WHERE address <> ALL (excluded.addresses)
    ))[:${MAX_SEEN_ADDRESSES}]
    WHERE old.addresses[:cardinality(excluded.addresses)] <> excluded.addresses`;
}

function isInside(address: Prefix, network: Prefix): boolean {
  return address.length > network.length && contains(network, address);
}
