import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../logging/log.js';
import { open, type Opening } from './connect.js';
import type { SessionSettings } from './session.js';

const TICK_MS = 250;

export const IS_READ_ONLY = `current_setting('transaction_read_only')::boolean AS "isReadOnly"`;
export const READ_ONLY = 'is read-only';

/** An error that counts as an outage. */
export function unusable(fault: string): Error {
  return Object.assign(new Error(`The database ${fault}.`), { code: 'ECONNABORTED' });
}

/**
 * Notices the two outages that break no connection: a server that has stopped answering, and one that is
 * read-only. A query's own timeout can't tell silence from slow work, so this asks a trivial question on a
 * connection of its own. While either lasts, every other connection is ended, and new ones fail at once.
 */
export class Watchdog {
  private readonly sockets = new Set<Socket>();
  private readonly stopping = new AbortController();
  private watching = Promise.resolve();
  private fault: string | undefined;
  private own: Opening | undefined;

  constructor(
    private readonly url: string,
    private readonly session: SessionSettings,
  ) {}

  /** For the driver's `stream` option. The driver connects it in the same tick. */
  readonly createSocket = (): Socket => {
    const socket = new Socket().once('close', () => this.sockets.delete(socket));
    this.sockets.add(socket);
    const { fault } = this;
    if (fault) process.nextTick(() => socket.destroy(unusable(fault)));
    return socket;
  };

  start(timeoutMs: number, log: Log): void {
    this.watching = this.watch(timeoutMs, log);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.watching;
  }

  private async watch(timeoutMs: number, log: Log): Promise<void> {
    do {
      const fault = await this.examine(timeoutMs);
      if (fault && fault !== this.fault) log.warn(`the database ${fault}; ending all connections to it`);
      this.fault = fault;
      if (fault) {
        this.hangUp();
        for (const socket of this.sockets) socket.destroy(unusable(fault));
      }
    } while (await this.tick());
    this.hangUp();
  }

  /** Counts ticks instead of time, so that a pause of this process is not blamed on the database. */
  private async examine(timeoutMs: number): Promise<string | undefined> {
    const answer = this.ask();
    for (let waited = 0; waited < timeoutMs; waited += TICK_MS) {
      const first = await Promise.race([answer, this.tick()]);
      if (first === false) return undefined;
      if (first !== true) return first;
    }
    return 'does not answer';
  }

  private async ask(): Promise<string | undefined> {
    let { own } = this;
    try {
      own = this.own ??= open(this.url, this.session);
      await own.ready;
      const { rows } = await own.client.query<{ isReadOnly: boolean }>(`SELECT ${IS_READ_ONLY}`);
      return rows[0]?.isReadOnly ? READ_ONLY : undefined;
    } catch {
      // A server that refuses or hangs up tells the other connections by itself.
      if (own === this.own) this.hangUp();
      return undefined;
    }
  }

  private hangUp(): void {
    // A polite end would wait for a server that may never answer.
    void this.own?.client.end();
    this.own?.client.connection.stream.destroy();
    this.own = undefined;
  }

  private tick(): Promise<boolean> {
    return sleep(TICK_MS, true, { signal: this.stopping.signal }).catch(() => false);
  }
}
