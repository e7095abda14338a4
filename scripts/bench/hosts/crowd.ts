import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient, unwrap } from '@irdb/client';
import { pull, type Target } from '@irdb/harness/requests';
import { patiently } from '../patience.js';
import { createCode } from './host-code.js';
import { SimulatedHost } from './simulated-host.js';

const STREAM_EVERY_MS = 10;

/** Many simulated hosts, each really joined. */
export class Crowd {
  /** By address, what to call whenever a host gets it. */
  private readonly awaited = new Map<string, () => void>();
  private reports = 0;

  private constructor(
    private readonly irdb: Target,
    private readonly hosts: readonly SimulatedHost[],
  ) {}

  static async join(irdb: Target, size: number): Promise<Crowd> {
    const [code, anyone] = [await createCode(irdb, size), createClient({ url: irdb.url, token: '' })];
    const hosts: SimulatedHost[] = [];
    while (hosts.length < size) {
      const body = { code, name: `simulated-${hosts.length}` };
      hosts.push(new SimulatedHost(irdb.url, await unwrap(anyone.POST('/api/v1/hosts/join', { body }))));
    }
    return new Crowd(irdb, hosts);
  }

  /** Lets the hosts follow the list while `work` runs. If one of them fails, so does this. */
  async during<T>(work: () => Promise<T>): Promise<T> {
    const { etag } = await pull(this.irdb);
    const over = new AbortController();
    setMaxListeners(0, over.signal);
    const running = this.hosts.map((host, at) =>
      host.run(etag, at / this.hosts.length, over.signal, (entry) => this.awaited.get(entry)?.()),
    );
    const result = work();
    try {
      await Promise.race([result, ...running]);
      return await result;
    } finally {
      over.abort();
      await Promise.allSettled(running);
    }
  }

  /** One host reports a new address. Returns the ms from the sending of that report until the last host has it. */
  async timeReport(): Promise<number> {
    const ip = `198.18.${++this.reports >> 8}.${this.reports & 255}`;
    const began = performance.now();
    let missing = this.hosts.length;
    const everywhere = new Promise<number>((resolve) =>
      this.awaited.set(ip, () => {
        if (--missing === 0) resolve(performance.now() - began);
      }),
    );
    await this.hosts[this.reports % this.hosts.length]?.report(ip);
    return patiently(everywhere, () => `${missing} hosts have not got ${ip}.`);
  }

  /** The same for each of a stream of reports, which don't wait for one another. */
  timeStream(seconds: number): Promise<number[]> {
    return Promise.all(
      Array.from({ length: (seconds * 1000) / STREAM_EVERY_MS }, (_, at) =>
        sleep(at * STREAM_EVERY_MS).then(() => this.timeReport()),
      ),
    );
  }
}
