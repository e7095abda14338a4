export const HEADER_BYTES = 12;
export const TYPE = { A: 1, NS: 2, SOA: 6, TXT: 16, OPT: 41, IXFR: 251, AXFR: 252, ANY: 255 } as const;
export const CLASS = { IN: 1, ANY: 255 } as const;

const MAX_LABEL_BYTES = 63;
const MAX_NAME_BYTES = 255;
const POINTER = 0xc0;

/** What a reply depends on. The name stays in the packet, from `HEADER_BYTES` up to the question's last four. */
export interface Query {
  readonly packet: Buffer;
  readonly opcode: number;
  /** `HEADER_BYTES` if there is no question that could be echoed. */
  questionEnd: number;
  type: number;
  class: number;
  /** Undefined without an OPT record. */
  ednsVersion: number | undefined;
  wantsDnssec: boolean;
  isWellFormed: boolean;
}

/**
 * Reads any bytes, in one pass. Undefined for what must get no reply: less than a header, or a response,
 * since two servers that answered those could be made to talk to each other for ever.
 */
export function readQuery(packet: Buffer): Query | undefined {
  const flags = packet[2] ?? 0;
  if (packet.length < HEADER_BYTES || flags & 0x80) return undefined;
  const query: Query = {
    packet,
    opcode: flags >> 3,
    questionEnd: HEADER_BYTES,
    type: 0,
    class: 0,
    ednsVersion: undefined,
    wantsDnssec: false,
    isWellFormed: false,
  };
  query.isWellFormed = readSections(query) && query.questionEnd > HEADER_BYTES;
  return query;
}

function readSections(query: Query): boolean {
  const { packet } = query;
  const questions = packet.readUInt16BE(4);
  const beforeAdditional = packet.readUInt16BE(6) + packet.readUInt16BE(8);
  const records = beforeAdditional + packet.readUInt16BE(10);
  let at = HEADER_BYTES;

  for (let question = 0; question < questions; question++) {
    // The first name has nothing before it that it could point to.
    at = endOfName(packet, at, question > 0) + 4;
    if (at > packet.length) return false;
  }
  if (questions === 1) {
    query.questionEnd = at;
    query.type = packet.readUInt16BE(at - 4);
    query.class = packet.readUInt16BE(at - 2);
  }

  for (let record = 0; record < records; record++) {
    const fields = endOfName(packet, at, true);
    if (fields + 10 > packet.length) return false;
    if (packet.readUInt16BE(fields) === TYPE.OPT) {
      if (query.ednsVersion !== undefined || record < beforeAdditional || fields !== at + 1) return false;
      query.ednsVersion = packet.readUInt8(fields + 5);
      query.wantsDnssec = packet.readUInt8(fields + 6) >= 0x80;
    }
    at = fields + 10 + packet.readUInt16BE(fields + 8);
  }
  return at === packet.length;
}

/** Infinity if it is no name. A pointer ends a name and is never followed, so it can't lead in a circle. */
function endOfName(packet: Buffer, start: number, mayPoint: boolean): number {
  for (let at = start; at - start < MAX_NAME_BYTES;) {
    const length = packet[at];
    if (length === undefined) break;
    if (length === 0) return at + 1;
    if (length >= POINTER && mayPoint) return at + 2;
    if (length > MAX_LABEL_BYTES) break;
    at += length + 1;
  }
  return Infinity;
}
