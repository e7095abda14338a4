import { Resolver } from 'node:dns/promises';
import { formatAddress, type Prefix } from '@irdb/addresses';
import type { DnsblParams } from './source-file.js';

/** A lost packet is sent again within the deadline. */
const RETRY_MS = 600;
const DEADLINE_MS = 2000;

const TOO_SLOW = 'there was no answer in time';
const FAULTS: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'its resolver is not listening',
  EREFUSED: 'the query was refused',
  ESERVFAIL: 'the resolver answered SERVFAIL',
  ETIMEOUT: TOO_SLOW,
};

export type Reading =
  | { readonly isListed: boolean; readonly ttlSeconds?: number }
  /** Why the answer says nothing about the address. */
  | { readonly fault: string };

/** One query to a DNSBL, as in RFC 5782. */
export class DnsblClient {
  private readonly resolver = new Resolver({ timeout: RETRY_MS, tries: 2 });

  constructor(private readonly params: DnsblParams) {
    if (params.resolver !== undefined) this.resolver.setServers([params.resolver]);
  }

  /** Never rejects. */
  async read(address: Prefix): Promise<Reading> {
    let timer: NodeJS.Timeout | undefined;
    // The resolver's own timeout is for each try on each of the system's servers.
    const deadline = new Promise<Reading>((resolve) => {
      timer = setTimeout(resolve, DEADLINE_MS, { fault: TOO_SLOW });
    });
    return Promise.race([this.query(address), deadline]).finally(() => clearTimeout(timer));
  }

  close(): void {
    this.resolver.cancel();
  }

  private async query(address: Prefix): Promise<Reading> {
    try {
      const records = await this.resolver.resolve4(`${reversed(address)}.${this.params.domain}.`, {
        ttl: true,
      });
      const reading = this.interpret(records.map((record) => record.address));
      return { ...reading, ttlSeconds: Math.min(...records.map(({ ttl }) => ttl)) };
    } catch (error) {
      const { code = 'an unknown cause' } = error as NodeJS.ErrnoException;
      if (code === 'ENOTFOUND' || code === 'ENODATA') return { isListed: false };
      return { fault: FAULTS[code] ?? `the query failed (${code})` };
    }
  }

  private interpret(answers: readonly string[]): Reading {
    const errorCode = answers.find((answer) => answer.startsWith('127.255.255.'));
    if (errorCode) return { fault: `it answered with the error code ${errorCode}` };
    const meant = answers.filter((answer) => answer.startsWith('127.') || this.isAskedFor(answer));
    if (meant.length === 0) return { fault: `it answered ${answers.join(', ')}, outside 127.0.0.0/8` };
    return { isListed: meant.some((answer) => this.params.match.test(answer)) };
  }

  /**
   * An expired list's domain is often parked, and then answers every name with a web server's address. So an answer
   * outside 127/8 counts only if the pattern names its first number: `^10\.` does, while `.*` and `\.2$` don't.
   */
  private isAskedFor(answer: string): boolean {
    const { match } = this.params;
    return match.test(answer) && !match.test(answer.replace(/^\d+/, '999'));
  }
}

function reversed(address: Prefix): string {
  const labels =
    address.family === 4
      ? formatAddress(address).split('.')
      : address.words.flatMap((word) => word.toString(16).padStart(8, '0').split(''));
  return labels.reverse().join('.');
}
