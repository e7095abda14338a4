import { comparePrefixes, formatAddress, parseAddress } from '@irdb/addresses';
import type { Note } from '@irdb/terminal';
import type { LogRequest } from '../events/log-request.js';

/** A peer that has forwarded for this many addresses looks like a proxy. */
const FORWARDED = 5;
/** Without that header, so does one that is this far ahead of all others in requests, with this many user agents. */
const LEAD = 20;
const AGENTS = 8;
/** After so many requests, only one in `SAMPLED` votes: a majority shows in a sample too. */
const ALL_VOTE = 1000;
const SAMPLED = 8;
const MOST_PEERS = 4096;
/** A network such as Cloudflare's has many addresses, and a few tell the story. */
const MOST_WARNINGS = 3;

/** Spots a proxy that is not named as trusted, and so stands in the log for all the people behind it. */
export class UnnamedProxies {
  private readonly forwarded = new Map<string, Set<string>>();
  private readonly warned = new Set<string>();
  /** The running majority of the requests, by Boyer and Moore's vote. */
  private leader: LogRequest['client'] | undefined;
  private lead = 0;
  private requests = 0;
  private visits = 0;
  private readonly agents = new Set<string>();

  constructor(private readonly note: Note) {}

  /** Returns whether the request was forwarded by a peer that does so for many. A visit is no attempt. */
  observe(request: LogRequest, isVisit: boolean): boolean {
    if (++this.requests <= ALL_VOTE || this.requests % SAMPLED === 0) this.vote(request);
    // Most logs have no such header, and to look for it in every line of theirs would slow them down.
    if (isVisit && this.forwarded.size === 0 && this.visits++ % SAMPLED !== 0) return false;
    const { claimedClient } = request;
    const claimed = claimedClient === '' ? undefined : parseAddress(claimedClient);
    if (!claimed) return false;

    const peer = formatAddress(request.client);
    const clients = this.forwarded.get(peer) ?? new Set();
    // Put last, so that the peers that are dropped are those that were heard from least lately.
    this.forwarded.delete(peer);
    this.forwarded.set(peer, clients);
    if (this.forwarded.size > MOST_PEERS) this.dropHalf();
    if (clients.size < FORWARDED && clients.add(formatAddress(claimed)).size === FORWARDED) {
      this.warn(peer, 'it forwards for many addresses');
    }
    return clients.size >= FORWARDED;
  }

  private vote(request: LogRequest): void {
    const { client } = request;
    if (this.lead === 0) {
      this.leader = client;
      if (this.agents.size > 0) this.agents.clear();
    }
    const isLeader = this.leader?.words[0] === client.words[0] && comparePrefixes(this.leader, client) === 0;
    this.lead = isLeader ? Math.min(this.lead + 1, 10 * LEAD) : this.lead - 1;
    if (!isLeader || this.lead < LEAD || this.agents.size >= AGENTS) return;
    if (this.agents.add(request.field('user_agent')).size === AGENTS) {
      this.warn(formatAddress(client), 'most requests come from it, with many user agents');
    }
  }

  private dropHalf(): void {
    for (const peer of [...this.forwarded.keys()].slice(0, MOST_PEERS / 2)) this.forwarded.delete(peer);
  }

  private warn(peer: string, sign: string): void {
    if (this.warned.size >= MOST_WARNINGS || this.warned.has(peer)) return;
    this.warned.add(peer);
    this.note(
      `warning: The client ${peer} looks like a proxy that is not named: ${sign}. If you know it for your proxy or CDN, name it in --trusted-proxy and log X-Forwarded-For, or it may be flagged in place of an attacker behind it.`,
    );
  }
}
