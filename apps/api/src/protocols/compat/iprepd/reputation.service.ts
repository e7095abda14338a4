import { Readable } from 'node:stream';
import { formatAddress, isAddress, untranslated } from '@irdb/addresses';
import { reputationAt } from '@irdb/rules';
import { Injectable } from '@nestjs/common';
import { isEmail, type AnySubject } from '../../../platform/database/keys.js';
import type { CompatCaller } from '../../../platform/identity/caller.js';
import { Log } from '../../../platform/logging/log.js';
import { Clock } from '../../../platform/time/clock.js';
import { timestamp } from '../../../platform/time/timestamp.js';
import { DecisionService } from '../../../scoring/reputations/decision.service.js';
import { ReputationReader } from '../../../scoring/reputations/reputation-reader.js';
import type { RatedSubject } from '../../../scoring/reputations/reputation-rows.js';
import { MemoryIndex } from '../../../state/read-model/memory-index.js';
import type { IprepdReputation, NewReputation } from './iprepd.schemas.js';

/** Reputations as iprepd knows them: of addresses and email addresses, never of networks. */
@Injectable()
export class IprepdReputationService {
  constructor(
    private readonly reader: ReputationReader,
    private readonly decisions: DecisionService,
    private readonly index: MemoryIndex,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /**
   * An exception hides the address that was asked for, and not its neighbours in an IPv6 network. A protected address is
   * hidden too, since clients refuse whatever has a low reputation.
   */
  async get(named: AnySubject): Promise<IprepdReputation | undefined> {
    if (!isEmail(named) && this.index.sparedAt(this.clock.now()).covers(untranslated(named)))
      return undefined;
    const { subject, reputation } = await this.reader.of(named);
    return reputation && this.present({ subject, reputation });
  }

  set(caller: CompatCaller, named: AnySubject, given: NewReputation): Promise<void> {
    const { reputation: value, reviewed, decayafter } = given;
    return this.decisions.set(caller, named, { value, reviewed, decayAfter: this.ifAhead(decayafter) });
  }

  remove(caller: CompatCaller, named: AnySubject): Promise<void> {
    return this.decisions.forget(caller, named);
  }

  /** One JSON array, read from the database only as fast as it is taken. Exceptions are in it, as in iprepd's. */
  dump(): Readable {
    return Readable.from(this.chunks(), { objectMode: false }).on('error', (error) =>
      this.log.warn({ err: error }, 'dump broken off'),
    );
  }

  /** Nothing is written before the first page is there, so an outage can still be answered with 503. */
  private async *chunks(): AsyncGenerator<string> {
    let separator = '[';
    for await (const page of this.reader.pages()) {
      const entries = page.filter(({ subject }) => this.isObject(subject)).map((each) => this.present(each));
      if (entries.length === 0) continue;
      yield separator + JSON.stringify(entries).slice(1, -1);
      separator = ',';
    }
    yield separator === '[' ? '[]' : ']';
  }

  /** Any other network would pass for its first address. */
  private isObject(subject: AnySubject): boolean {
    return (
      isEmail(subject) ||
      isAddress(subject) ||
      (subject.family === 6 && this.index.definitions.ipv6Prefixes.includes(subject.length))
    );
  }

  private present({ subject, reputation }: RatedSubject): IprepdReputation {
    const { value, reviewed } = reputationAt(reputation, this.index.definitions.recovery, this.clock.now());
    const decayAfter = this.ifAhead(reputation.decayAfter);
    return {
      object: isEmail(subject) ? subject.email : formatAddress(subject),
      type: isEmail(subject) ? 'email' : 'ip',
      reputation: value,
      reviewed,
      lastupdated: timestamp(reputation.changedAt),
      decayafter: decayAfter === undefined ? undefined : timestamp(decayAfter),
    };
  }

  private ifAhead(moment: number | undefined): number | undefined {
    return moment !== undefined && moment > this.clock.now() ? moment : undefined;
  }
}
