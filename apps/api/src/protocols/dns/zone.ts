import { isAddress, type Prefix } from '@irdb/addresses';
import type { Log } from '../../platform/logging/log.js';
import type { Clock } from '../../platform/time/clock.js';
import { encodeName, findApex, readNibbles, readOctets } from './names.js';
import { CLASS, HEADER_BYTES, readQuery, TYPE, type Query } from './query.js';
import { RCODE, Reply, SECTION } from './reply.js';
import type { DnsListing, ServedList } from './served-list.js';

const [NEVER_LISTED, ALWAYS_LISTED] = [0x7f000001, 0x7f000002];
const TEST_ENTRY: DnsListing = { rule: 'test', until: Infinity };
const FAILURE_LOG_INTERVAL_MS = 10_000;

export interface ZoneOptions {
  readonly name: string;
  /** In seconds. */
  readonly ttl: number;
  readonly list: () => ServedList | undefined;
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Log;
}

/** A DNS blocklist (RFC 5782), from the bytes of a query to those of its reply. */
export class Zone {
  private readonly name: Buffer;
  private failureLoggedAt = -Infinity;

  constructor(private readonly options: ZoneOptions) {
    this.name = encodeName(options.name);
  }

  /** Takes any bytes, and never throws. A refusal is no longer than its query, so it amplifies nothing. */
  respond(packet: Buffer, isAllowed: boolean): Buffer | undefined {
    const query = readQuery(packet);
    if (!query) return undefined;
    try {
      return (isAllowed ? this.reply(query) : new Reply(query, RCODE.REFUSED)).finish();
    } catch (error) {
      this.noteFailure(error);
      return new Reply(query, RCODE.SERVFAIL).finish();
    }
  }

  private reply(query: Query): Reply {
    if (query.ednsVersion) return new Reply(query, RCODE.BADVERS);
    if (query.opcode !== 0) return new Reply(query, RCODE.NOTIMP);
    if (!query.isWellFormed) return new Reply(query, RCODE.FORMERR);

    const apex = findApex(query, this.name);
    const isInternet = query.class === CLASS.IN || query.class === CLASS.ANY;
    const isTransfer = query.type === TYPE.AXFR || query.type === TYPE.IXFR;
    if (apex < 0 || !isInternet || isTransfer) return new Reply(query, RCODE.REFUSED);

    const list = this.options.list();
    if (!list) return new Reply(query, RCODE.SERVFAIL);
    const now = this.options.clock.now();
    return apex === HEADER_BYTES ? this.atApex(query, now) : this.belowApex(query, apex, list, now);
  }

  private atApex(query: Query, now: number): Reply {
    const { ttl } = this.options;
    if (!asks(query, TYPE.SOA) && !asks(query, TYPE.NS)) return this.nothing(query, HEADER_BYTES, true, now);
    const reply = new Reply(query, RCODE.NOERROR);
    if (asks(query, TYPE.SOA)) reply.soa(SECTION.answer, HEADER_BYTES, ttl, serialAt(now));
    if (asks(query, TYPE.NS)) reply.ns(HEADER_BYTES, ttl);
    return reply;
  }

  private belowApex(query: Query, apex: number, list: ServedList, now: number): Reply {
    const prefix = readOctets(query.packet, apex) ?? readNibbles(query.packet, apex);
    if (!prefix || !isAddress(prefix)) return this.nothing(query, apex, prefix !== undefined, now);

    const entry = find(prefix, list, now);
    if (!entry) return this.nothing(query, apex, leadsToIpv6Entry(query, apex, list), now);
    if (!asks(query, TYPE.A) && !asks(query, TYPE.TXT)) return this.nothing(query, apex, true, now);

    const ttl = Math.min(this.options.ttl, Math.floor((entry.until - now) / 1000));
    const reply = new Reply(query, RCODE.NOERROR);
    if (asks(query, TYPE.A)) reply.a(ttl);
    if (asks(query, TYPE.TXT)) reply.txt(ttl, `Listed by IRDB: ${entry.rule}`);
    return reply;
  }

  private nothing(query: Query, apex: number, nameExists: boolean, now: number): Reply {
    const reply = new Reply(query, nameExists ? RCODE.NOERROR : RCODE.NXDOMAIN);
    return reply.soa(SECTION.authority, apex, this.options.ttl, serialAt(now));
  }

  private noteFailure(error: unknown): void {
    const now = this.options.clock.now();
    if (Math.abs(now - this.failureLoggedAt) < FAILURE_LOG_INTERVAL_MS) return;
    this.failureLoggedAt = now;
    this.options.log.error({ err: error }, 'a DNS query failed');
  }
}

function asks(query: Query, type: number): boolean {
  return query.type === type || query.type === TYPE.ANY;
}

/** Clients probe the two test entries to tell a working list from a dead one, so no policy overrides them. */
function find(address: Prefix, list: ServedList, now: number): DnsListing | undefined {
  if (address.family === 4 && address.words[0] === ALWAYS_LISTED) return TEST_ENTRY;
  if (address.family === 4 && address.words[0] === NEVER_LISTED) return undefined;
  return list.find(address, now);
}

/**
 * `1.0.0.2` is 2.0.0.1, and also the start of every name in 2001::/16. NXDOMAIN says that nothing lies below
 * a name (RFC 8020), and a resolver that minimises names stops there, so it is given only where that is true.
 */
function leadsToIpv6Entry({ packet }: Query, apex: number, list: ServedList): boolean {
  const network = apex === HEADER_BYTES + 8 ? readNibbles(packet, apex) : undefined;
  // ::/16 holds the mapped addresses, the test entry among them, and 64::/16 the NAT64 ones.
  return network !== undefined && ([0, 0x00640000].includes(network.words[0]) || list.overlaps(network));
}

function serialAt(now: number): number {
  return Math.floor(now / 1000);
}
