import type { Prefix } from '@irdb/addresses';
import { HEADER_BYTES, type Query } from './query.js';

const [ZERO, NINE, LOWER_A, LOWER_F, UPPER_A, UPPER_Z] = [0x30, 0x39, 0x61, 0x66, 0x41, 0x5a];

/** A name as a packet holds it, in lower case. */
export function encodeName(name: string): Buffer {
  const labels = [...name.toLowerCase().split('.'), ''];
  return Buffer.from(labels.map((label) => String.fromCharCode(label.length) + label).join(''), 'latin1');
}

/** Where the zone's name starts in the question, or -1 if the question is outside the zone. */
export function findApex({ packet, questionEnd }: Query, zone: Buffer): number {
  const apex = questionEnd - 4 - zone.length;
  let at = HEADER_BYTES;
  // Label by label, because the zone's bytes could also be the end of a longer one.
  while (at < apex) at += (packet[at] ?? 0) + 1;
  if (at !== apex) return -1;
  for (let index = 0; index < zone.length; index++) {
    if (lowerCase(packet[apex + index] ?? 0) !== zone[index]) return -1;
  }
  return apex;
}

/** Reads the labels before the apex as reversed octets: an IPv4 address, or with under four a network. */
export function readOctets(packet: Buffer, apex: number): Prefix | undefined {
  let word = 0;
  let length = 0;
  for (let at = HEADER_BYTES; at < apex; length += 8) {
    const digits = packet[at++] ?? 0;
    // Some read 010 as 8, and some as 10.
    if (length === 32 || (digits > 1 && packet[at] === ZERO)) return undefined;
    let octet = 0;
    for (const end = at + digits; at < end; at++) {
      const byte = packet[at] ?? 0;
      if (byte < ZERO || byte > NINE) return undefined;
      octet = octet * 10 + byte - ZERO;
    }
    if (octet > 255) return undefined;
    word = ((octet << 24) | (word >>> 8)) >>> 0;
  }
  return { family: 4, length, words: [word, 0, 0, 0] };
}

/** Reads them as reversed nibbles: an IPv6 address, or with under 32 a network. A mapped address is IPv4. */
export function readNibbles(packet: Buffer, apex: number): Prefix | undefined {
  const count = (apex - HEADER_BYTES) / 2;
  if (count > 32) return undefined;
  const words: [number, number, number, number] = [0, 0, 0, 0];
  for (let at = HEADER_BYTES, place = count - 1; at < apex; at += 2, place--) {
    const nibble = packet[at] === 1 ? hexValue(lowerCase(packet[at + 1] ?? 0)) : -1;
    if (nibble < 0) return undefined;
    words[place >> 3] = ((words[place >> 3] ?? 0) | (nibble << (28 - 4 * (place & 7)))) >>> 0;
  }
  const isMapped = count === 32 && words[0] === 0 && words[1] === 0 && words[2] === 0xffff;
  return isMapped
    ? { family: 4, length: 32, words: [words[3], 0, 0, 0] }
    : { family: 6, length: 4 * count, words };
}

function hexValue(byte: number): number {
  if (byte >= ZERO && byte <= NINE) return byte - ZERO;
  return byte >= LOWER_A && byte <= LOWER_F ? byte - LOWER_A + 10 : -1;
}

function lowerCase(byte: number): number {
  return byte >= UPPER_A && byte <= UPPER_Z ? byte | 0x20 : byte;
}
