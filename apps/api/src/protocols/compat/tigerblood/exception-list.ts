import { Readable } from 'node:stream';
import { formatPrefix, fromKey } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Database } from '../../../platform/database/database.js';
import type { AllowlistEntry } from '../../../platform/generated/prisma/client.js';
import { notFound } from '../../../platform/http/api-error.js';
import { Clock } from '../../../platform/time/clock.js';
import { Pacer } from '../../../platform/time/pacer.js';
import { optionalTimestamp, timestamp } from '../../../platform/time/timestamp.js';
import { MemoryIndex } from '../../../state/read-model/memory-index.js';
import type { Exception } from './tigerblood.schemas.js';

const PAGE_SIZE = 1000;

/** Go's zero time. */
const NEVER = '0001-01-01T00:00:00Z';

/** The allowlist as one JSON array. A feed can hold millions, so it is written only as fast as it is read. */
@Injectable()
export class ExceptionList {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
  ) {}

  /** Refuses before the first byte. A later failure cuts the array short, so it can't pass for the whole. */
  async open(): Promise<Readable> {
    const pages = this.pages(new Date(this.clock.now()));
    const first = await pages.next();
    if (first.done) throw notFound();
    return Readable.from(asJsonArray(first.value, pages), { objectMode: false });
  }

  /** None is empty, and no connection is held in between. */
  private async *pages(now: Date): AsyncGenerator<Exception[], void> {
    yield* this.entries(now);
    yield* this.feedEntries(now);
  }

  private async *entries(now: Date): AsyncGenerator<Exception[]> {
    for (let after: number | undefined = 0; after !== undefined;) {
      const rows: AllowlistEntry[] = await this.database.prisma.allowlistEntry.findMany({
        where: { id: { gt: after }, OR: [{ expiresAt: null }, { expiresAt: { gt: now } }] },
        orderBy: { id: 'asc' },
        take: PAGE_SIZE,
      });
      if (rows.length > 0) yield rows.map(presentEntry);
      after = rows[PAGE_SIZE - 1]?.id;
    }
  }

  private async *feedEntries(now: Date): AsyncGenerator<Exception[]> {
    const pacer = new Pacer();
    for (const { id, name, target, entries } of this.index.feeds.values()) {
      if (target !== 'allowlist') continue;
      const feed = await this.database.prisma.feed.findUnique({
        where: { id },
        select: { lastSuccessAt: true },
      });
      const origin = {
        Creator: `feed:${name}`,
        Modified: timestamp(feed?.lastSuccessAt ?? now),
        Expires: NEVER,
      };
      for (let from = 0; from < entries.size; from += PAGE_SIZE) {
        await pacer.breathe();
        const length = Math.min(PAGE_SIZE, entries.size - from);
        yield Array.from({ length }, (_, at) => ({ IP: formatPrefix(entries.at(from + at)), ...origin }));
      }
    }
  }
}

function presentEntry({ prefix, reason, createdAt, expiresAt }: AllowlistEntry): Exception {
  return {
    IP: formatPrefix(fromKey(prefix)),
    Creator: reason,
    Modified: timestamp(createdAt),
    Expires: optionalTimestamp(expiresAt) ?? NEVER,
  };
}

async function* asJsonArray(first: Exception[], rest: AsyncIterable<Exception[]>): AsyncGenerator<string> {
  yield JSON.stringify(first).slice(0, -1);
  for await (const page of rest) yield `,${JSON.stringify(page).slice(1, -1)}`;
  yield ']';
}
