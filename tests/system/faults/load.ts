import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { bearer, type Credentials } from '@irdb/harness/credentials';
import { linesOf } from '@irdb/harness/requests';
import { Ledger, type Request } from './ledger.js';

const SENDERS = [
  { size: 1, isKeyed: true },
  { size: 1, isKeyed: true },
  { size: 20, isKeyed: true },
  { size: 40, isKeyed: true },
  { size: 1, isKeyed: false },
  { size: 20, isKeyed: false },
];
const SEND_PAUSE_MS = 40;
const PULL_PAUSE_MS = 100;

/** How far a list may be behind what its own replica has acknowledged, and behind what another has. */
const OWN_LAG_MS = 500;
const OTHER_LAG_MS = 2000;

/** A running IRDB. Its `urls`, one for each replica, change as they are restarted. */
export class Service {
  readonly ledger = new Ledger();

  constructor(
    readonly urls: string[],
    readonly credentials: Credentials,
    /** Leads straight to the database that is the primary now. */
    readonly databaseUrl: () => string,
  ) {}

  /** One attempt. An acknowledgement goes into the ledger. */
  async send(request: Request, url: string): Promise<Response> {
    const { reports, key } = request;
    const reply = await fetch(`${url}/api/v1/report${reports.length > 1 ? '/batch' : ''}`, {
      method: 'POST',
      headers: {
        ...bearer(this.credentials.reporterToken),
        'Content-Type': 'application/json',
        ...(key && { 'Idempotency-Key': key }),
      },
      body: JSON.stringify(reports.length > 1 ? { reports } : reports[0]),
    });
    const { report_id: reportId } = (await reply.json()) as { report_id?: number };
    if (reply.status === 202) request.acknowledged = { at: performance.now(), by: url, reportId };
    return reply;
  }

  pull(url: string): Promise<Response> {
    return fetch(`${url}/api/v1/blocklist`, { headers: bearer(this.credentials.consumerToken) });
  }
}

/** Paced senders, and a consumer for each replica that checks every list. */
export class Load {
  readonly counts = { acknowledged: 0, replayed: 0, refused: 0, broken: 0, pulls: 0, failedPulls: 0 };
  /** What no fault excuses. */
  readonly violations: string[] = [];
  /** While the database is away, a replica can't learn of what was committed just before. */
  outageSince: number | undefined;
  private isRunning = true;
  private isAbandoned = false;
  private readonly workers: Promise<void>[];

  /** With `writers` at 1 the first replica takes all reports, and so commits them on forecasts. */
  constructor(
    readonly service: Service,
    private readonly writers = service.urls.length,
  ) {
    this.workers = [
      ...SENDERS.map(({ size, isKeyed }, turn) => this.keepSending(size, isKeyed, turn)),
      ...service.urls.map((_, replica) => this.keepPulling(replica)),
    ];
  }

  /** Starts nothing new, and waits until every request with a key is acknowledged. */
  async finish(): Promise<void> {
    this.isRunning = false;
    await Promise.all(this.workers);
  }

  abandon(): void {
    this.isRunning = false;
    this.isAbandoned = true;
  }

  private async keepSending(size: number, isKeyed: boolean, turn: number): Promise<void> {
    while (this.isRunning) {
      const request = this.service.ledger.open(size, isKeyed);
      do {
        await this.attempt(request, this.service.urls[turn++ % this.writers] as string);
        await sleep(SEND_PAUSE_MS);
      } while (isKeyed && !request.acknowledged && !this.isAbandoned);
    }
  }

  private async attempt(request: Request, url: string): Promise<void> {
    const reply = await this.service.send(request, url).catch(() => undefined);
    if (!reply) this.counts.broken++;
    else if (reply.status === 202) this.counts.acknowledged++;
    else if (reply.status === 503 && reply.headers.has('retry-after')) this.counts.refused++;
    else this.violations.push(`Request ${request.id} got ${reply.status}.`);
    if (reply?.headers.has('idempotent-replayed')) this.counts.replayed++;
  }

  private async keepPulling(replica: number): Promise<void> {
    while (this.isRunning) {
      const url = this.service.urls[replica] as string;
      const due = this.dueAt(url);
      try {
        const reply = await this.service.pull(url);
        const problem = problemWith(reply, await reply.text(), due);
        if (problem) this.violations.push(`A pull from replica ${replica} ${problem}.`);
        this.counts.pulls++;
      } catch {
        this.counts.failedPulls++;
      }
      await sleep(PULL_PAUSE_MS);
    }
  }

  /** The requests that a list asked for now must show. */
  private dueAt(url: string): Request[] {
    const now = this.outageSince ?? performance.now();
    return this.service.ledger.requests.filter(
      ({ acknowledged: ack }) => ack && ack.at < now - (ack.by === url ? OWN_LAG_MS : OTHER_LAG_MS),
    );
  }
}

function problemWith({ status, headers }: Response, body: string, due: Request[]): string | undefined {
  if (status !== 200) return `got ${status}`;
  if (headers.get('etag') !== `"${hash('sha256', body)}"`) return 'does not match its ETag';
  const listed = new Set(linesOf(body));
  if (headers.get('x-blocklist-entries') !== String(listed.size)) return 'does not match its entry count';
  const missing = due.find(({ reports }) => reports.some(({ ip }) => !listed.has(ip)));
  return missing && `lacks an address of request ${missing.id}`;
}
