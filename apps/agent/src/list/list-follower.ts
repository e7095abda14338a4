import type { Change } from '../firewall/firewall.js';
import { pause } from '../host/pause.js';
import type { Problems } from '../host/problems.js';
import { Refusal, type Server } from '../host/server.js';
import { entryOf, HeldList, WrongList } from './held-list.js';

/** Shorter than the 30 s after which many proxies give up on a reply. */
const WAIT_SECONDS = 25;
const WAITING = { headers: { prefer: `wait=${WAIT_SECONDS}` }, silenceMs: (WAIT_SECONDS + 10) * 1000 };
const RETRY_MS = { first: 500, longest: 8000, longestAsked: 60_000 };
/** After a change, rest this many times as long as it took, so that a stream of them leaves most of a core free. */
const REST = { factor: 3, longestMs: 1000 };
/** A whole list is dear for both sides, however often there is reason to doubt. */
const WHOLE_INTERVAL_MS = 5000;

/** Takes each new edition. With `step`, it came from the edition before by that change. */
export type OnList = (list: HeldList, step?: Change) => Promise<void>;

/**
 * Follows the consumer's list by its differences. After any doubt, such as a difference that doesn't give the ETag
 * that it names, it pulls the whole list. Whatever fails, the last good edition stays.
 */
export class ListFollower {
  /** Since when IRDB has answered every pull, by `performance.now`. Until it has, the list may be out of date. */
  currentSince: number | undefined;
  private isInDoubt = false;
  private wholeDueAt = 0;

  constructor(
    public list: HeldList | undefined,
    private readonly server: Server,
    private readonly onList: OnList,
    private readonly problems: Problems,
    private readonly stop: AbortSignal,
  ) {}

  get isFailing(): boolean {
    return this.problems.has('list');
  }

  async follow(): Promise<void> {
    for (let failures = 0; !this.stop.aborted;) {
      try {
        await (this.list && !this.isInDoubt ? this.pullChanges(this.list) : this.pullWhole());
        failures = 0;
      } catch (error) {
        if (this.stop.aborted as boolean) return;
        this.currentSince = undefined;
        const isWrong = error instanceof WrongList;
        this.isInDoubt ||= isWrong;
        this.problems.raise(
          'list',
          isWrong
            ? `What ${this.server.url} sent was not used: ${error.message}.`
            : this.server.describe(error),
        );
        const doubled = Math.min(RETRY_MS.first * 2 ** failures++, RETRY_MS.longest);
        const asked = Math.min(error instanceof Refusal ? error.retryAfterMs : 0, RETRY_MS.longestAsked);
        // The spread keeps a fleet from coming back all at once.
        await pause(Math.max(asked, doubled * (0.5 + Math.random() / 2)), this.stop);
      }
    }
  }

  private async pullChanges(list: HeldList): Promise<void> {
    // Only an answer shows that IRDB is there, so the first pull doesn't wait.
    const waits = this.currentSince !== undefined;
    const askedAt = performance.now();
    const path = `blocklist/changes?since=${list.etag.slice(1, -1)}`;
    const reply = await this.server.call(path, waits ? WAITING : {}, [304, 404, 410]);
    if (reply.status === 304) {
      this.confirm();
      // Something on the way may not let a pull wait.
      if (waits) await pause(askedAt + REST.longestMs - performance.now(), this.stop);
    } else if (reply.status === 200) {
      const answeredAt = performance.now();
      const { etag, added, removed } = await this.server.objectOf(reply);
      if (!Array.isArray(added) || !Array.isArray(removed)) throw new WrongList('it is no difference');
      const step = { added: added.map(entryOf), removed: removed.map(entryOf) };
      await this.take(list.after(step, String(etag)), step);
      await pause(Math.min(REST.factor * (performance.now() - answeredAt), REST.longestMs), this.stop);
    } else {
      this.isInDoubt = true;
    }
  }

  private async pullWhole(): Promise<void> {
    await pause(this.wholeDueAt - performance.now(), this.stop);
    const headers = this.list && { 'if-none-match': this.list.etag };
    const reply = await this.server.call('blocklist', { ...(headers && { headers }) }, headers ? [304] : []);
    this.wholeDueAt = performance.now() + WHOLE_INTERVAL_MS;
    if (reply.status === 304) this.confirm();
    else await this.take(await HeldList.read(reply.body, reply.headers.etag ?? ''));
  }

  private async take(list: HeldList, step?: Change): Promise<void> {
    this.list = list;
    await this.onList(list, step);
    this.confirm();
  }

  private confirm(): void {
    this.isInDoubt = false;
    this.currentSince ??= performance.now();
    this.problems.clear('list');
  }
}
