import { isDeepStrictEqual } from 'node:util';
import type { Note } from '@irdb/terminal';
import type { Change, Firewall, Terms } from '../firewall/firewall.js';
import type { Problems } from '../host/problems.js';
import type { HeldList } from '../list/held-list.js';
import { reasonOf } from '../system-error.js';

/** After a failed load. A large one that fails for want of memory must not be tried without pause. */
const RETRY_MS = { first: 1000, longest: 60_000 };

interface Contents {
  readonly list: HeldList;
  readonly terms: Terms;
}

/**
 * Makes the kernel hold the latest list and terms, with the least work: a patch where the change is known, and a whole
 * load after any failure or damage. Until it has both a list and terms it leaves the firewall alone, so rules from an
 * earlier run are never replaced by an empty list. No method rejects.
 */
export class Enforcer {
  /** What the kernel holds, as far as is known. */
  held: Contents | undefined;
  readonly packets = { dropped: 0, observed: 0 };
  private firewall: Firewall | undefined;
  private list: HeldList | undefined;
  private terms: Terms | undefined;
  private step: { readonly from: HeldList | undefined; readonly change: Change } | undefined;
  private queue = Promise.resolve();
  private failures = 0;
  private retryAt = 0;

  constructor(
    private readonly open: () => Promise<Firewall>,
    private readonly problems: Problems,
    private readonly note: Note,
  ) {}

  get firewallName(): string | undefined {
    return this.firewall?.name;
  }

  /** Resolves when the kernel has it, or has refused it. */
  setList(list: HeldList, change?: Change): Promise<void> {
    this.step = change && { from: this.list, change };
    this.list = list;
    return this.inTurn(() => this.reconcile());
  }

  setTerms(terms: Terms): Promise<void> {
    if (isDeepStrictEqual(terms, this.terms)) return this.queue;
    this.terms = terms;
    return this.inTurn(() => this.reconcile());
  }

  /** Reads the counters, and repairs a firewall that something else has flushed or replaced. */
  inspect(): Promise<void> {
    return this.inTurn(async () => {
      if (this.firewall && this.held) {
        const found = await this.firewall.inspect().catch(() => undefined);
        this.packets.dropped += found?.dropped ?? 0;
        this.packets.observed += found?.observed ?? 0;
        if (!found?.isIntact) this.distrust('Something has changed the firewall');
      }
      await this.reconcile();
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return (this.queue = this.queue.then(work));
  }

  private async reconcile(): Promise<void> {
    const { list, terms, step } = this;
    if (!list || !terms) return;
    this.step = undefined;
    const { firewall, held } = this;
    if (firewall && held && (held.list.etag === list.etag || step?.from === held.list)) {
      try {
        if (held.terms !== terms) await firewall.adjust(terms);
        if (step && held.list.etag !== list.etag) await firewall.patch(step.change);
        this.held = { list, terms };
        return;
      } catch (error) {
        this.distrust(`A change did not apply (${reasonOf(error)})`);
      }
    }
    if (performance.now() >= this.retryAt) await this.load({ list, terms });
  }

  private async load(contents: Contents): Promise<void> {
    const { list, terms } = contents;
    try {
      this.firewall ??= await this.open();
      await this.firewall.load(list, terms);
    } catch (error) {
      this.held = undefined;
      this.retryAt = performance.now() + Math.min(RETRY_MS.first * 2 ** this.failures++, RETRY_MS.longest);
      this.problems.raise('firewall', `Cannot set up the firewall: ${reasonOf(error).replace(/\.$/, '')}.`);
      return;
    }
    this.held = contents;
    this.failures = 0;
    this.problems.clear('firewall');
    this.note(`Loaded a list of ${list.size} into ${this.firewall.name}, in ${terms.mode} mode.`);
  }

  private distrust(why: string): void {
    this.note(`warning: ${why}, so the list is loaded again.`);
    this.held = undefined;
  }
}
