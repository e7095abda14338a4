import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { bearer } from '@irdb/harness/credentials';

const WAIT_SECONDS = 30;

interface Tokens {
  readonly reporter_token: string;
  readonly consumer_token: string;
}

/**
 * Speaks to IRDB as a joined host does, on connections of its own, but keeps only its list's ETag. It uses `node:http`,
 * because a thousand `fetch` calls at once would cost this process more than they cost the server.
 */
export class SimulatedHost {
  private agent = new Agent();
  private etag = '';

  constructor(
    private readonly url: string,
    private readonly tokens: Tokens,
  ) {}

  /**
   * Follows the list and sends heartbeats, until `signal` makes it fail. A refusal, such as 410 or 429, fails it too.
   * `phase`, from 0 to 1, spreads the hosts' requests over time, as their different starts would.
   */
  async run(
    etag: string,
    phase: number,
    signal: AbortSignal,
    onAdded: (entry: string) => void,
  ): Promise<void> {
    [this.etag, this.agent] = [etag, new Agent({ keepAlive: true })];
    try {
      await Promise.all([this.follow(phase, signal, onAdded), this.sendHeartbeats(phase, signal)]);
    } finally {
      this.agent.destroy();
    }
  }

  async report(ip: string): Promise<void> {
    await this.send('report', bearer(this.tokens.reporter_token), { ip, category: 'brute_force' });
  }

  private async follow(phase: number, signal: AbortSignal, onAdded: (entry: string) => void): Promise<void> {
    for (let seconds = 1 + Math.floor(phase * WAIT_SECONDS); !signal.aborted; seconds = WAIT_SECONDS) {
      const headers = { ...bearer(this.tokens.consumer_token), Prefer: `wait=${seconds}` };
      const reply = await this.send(`blocklist/changes?since=${encodeURIComponent(this.etag)}`, headers);
      if (reply === '') continue;
      const { etag, added } = JSON.parse(reply) as { etag: string; added: string[] };
      this.etag = etag;
      added.forEach(onAdded);
    }
  }

  private async sendHeartbeats(phase: number, signal: AbortSignal): Promise<void> {
    const run = randomUUID();
    for (let [seconds, lines] = [phase * 10, 0]; ; lines += 20) {
      await sleep(seconds * 1000, undefined, { signal });
      const reply = await this.send('hosts/heartbeat', bearer(this.tokens.consumer_token), {
        run,
        mode: 'enforce',
        firewall: 'nftables',
        etag: this.etag,
        dropped: lines,
        logs: [{ name: '/var/log/auth.log', parsed: lines, unparsed: 0, problem: null }],
      });
      seconds = (JSON.parse(reply) as { heartbeat_seconds: number }).heartbeat_seconds;
    }
  }

  private async send(
    path: string,
    headers: Readonly<Record<string, string>>,
    body?: object,
  ): Promise<string> {
    const sent = request(`${this.url}/api/v1/${path}`, {
      agent: this.agent,
      ...(body
        ? { method: 'POST', headers: { ...headers, 'Content-Type': 'application/json' } }
        : { headers }),
    });
    const [reply] = (await once(sent.end(body && JSON.stringify(body)), 'response')) as [IncomingMessage];
    const answer = await text(reply);
    if ((reply.statusCode ?? 0) >= 400)
      throw new Error(`A host got ${reply.statusCode} for ${path}: ${answer}`);
    return answer;
  }
}
