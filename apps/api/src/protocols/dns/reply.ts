import { CLASS, HEADER_BYTES, TYPE, type Query } from './query.js';

export const RCODE = {
  NOERROR: 0,
  FORMERR: 1,
  SERVFAIL: 2,
  NXDOMAIN: 3,
  NOTIMP: 4,
  REFUSED: 5,
  BADVERS: 16,
} as const;

/** Where the header counts a section's records. */
export const SECTION = { answer: 6, authority: 8, additional: 10 } as const;

type Rcode = (typeof RCODE)[keyof typeof RCODE];
type Section = (typeof SECTION)[keyof typeof SECTION];

const [RESPONSE, AUTHORITATIVE] = [0x8000, 0x0400];
/** The opcode, "recursion desired" and "checking disabled". */
const ECHOED_FLAGS = 0x7910;
const POINTER = 0xc000;
const DNSSEC_OK = 0x8000;
const EDNS_PAYLOAD_BYTES = 1232;
const LISTED_ADDRESS = 0x7f000002;
const MAILBOX = '\x0ahostmaster';
/** Refresh, retry and expiry. Only a secondary would read them. */
const SOA_TIMERS = [3600, 600, 86_400];
/** With the longest question this is under 512 bytes, so no reply is ever truncated. */
const MAX_RECORDS_BYTES = 128;

/**
 * Writes a reply, section by section. The question is copied as it came, and every name points into it, so
 * the letter case is the client's throughout.
 */
export class Reply {
  private readonly bytes: Buffer;
  private at: number;

  constructor(
    private readonly query: Query,
    private readonly rcode: Rcode,
  ) {
    const { packet, questionEnd } = query;
    const bytes = Buffer.allocUnsafe(questionEnd + MAX_RECORDS_BYTES);
    // For so few bytes, a loop beats `copy` and `fill`.
    for (let at = 0; at < questionEnd; at++) bytes[at] = at < 2 || at >= HEADER_BYTES ? (packet[at] ?? 0) : 0;
    const authority = rcode === RCODE.NOERROR || rcode === RCODE.NXDOMAIN ? AUTHORITATIVE : 0;
    bytes.writeUInt16BE(RESPONSE | authority | (packet.readUInt16BE(2) & ECHOED_FLAGS) | (rcode & 15), 2);
    bytes[5] = questionEnd > HEADER_BYTES ? 1 : 0;
    this.bytes = bytes;
    this.at = questionEnd;
  }

  a(ttl: number): this {
    return this.record(SECTION.answer, HEADER_BYTES, TYPE.A, ttl, 4).long(LISTED_ADDRESS);
  }

  /** `text` is a few words of ASCII. */
  txt(ttl: number, text: string): this {
    this.record(SECTION.answer, HEADER_BYTES, TYPE.TXT, ttl, text.length + 1);
    this.bytes[this.at++] = text.length;
    return this.text(text);
  }

  /** As is usual for a zone that is served locally (RFC 6303), it is its own name server. */
  ns(apex: number, ttl: number): this {
    return this.record(SECTION.answer, apex, TYPE.NS, ttl, 2).short(POINTER | apex);
  }

  /** `apex` is where the zone's name starts in the question. `ttl` is also that of negative answers. */
  soa(section: Section, apex: number, ttl: number, serial: number): this {
    this.record(section, apex, TYPE.SOA, ttl, MAILBOX.length + 24);
    this.short(POINTER | apex).text(MAILBOX);
    this.short(POINTER | apex).long(serial);
    for (const seconds of SOA_TIMERS) this.long(seconds);
    return this.long(ttl);
  }

  finish(): Buffer {
    const { ednsVersion, wantsDnssec } = this.query;
    if (ednsVersion !== undefined) {
      this.count(SECTION.additional);
      this.bytes[this.at++] = 0;
      this.short(TYPE.OPT).short(EDNS_PAYLOAD_BYTES);
      this.long(((this.rcode >> 4) << 24) | (wantsDnssec ? DNSSEC_OK : 0)).short(0);
    }
    return this.bytes.subarray(0, this.at);
  }

  private record(section: Section, owner: number, type: number, ttl: number, dataBytes: number): this {
    this.count(section);
    this.short(POINTER | owner);
    return this.short(type).short(CLASS.IN).long(ttl).short(dataBytes);
  }

  private count(section: Section): void {
    this.bytes[section + 1] = (this.bytes[section + 1] ?? 0) + 1;
  }

  private text(ascii: string): this {
    for (let index = 0; index < ascii.length; index++) this.bytes[this.at++] = ascii.charCodeAt(index);
    return this;
  }

  private short(value: number): this {
    this.at = this.bytes.writeUInt16BE(value, this.at);
    return this;
  }

  private long(value: number): this {
    this.at = this.bytes.writeUInt32BE(value >>> 0, this.at);
    return this;
  }
}
