import { formatPrefix, PrefixList, type Prefix } from '@irdb/addresses';
import { note } from '@irdb/terminal';
import { Enforcer } from '../../enforcement/enforcer.js';
import { LocalBans } from '../../enforcement/local-bans.js';
import { OutageWatch } from '../../enforcement/outage-watch.js';
import type { SavedTerms } from '../../enforcement/saved-terms.js';
import { addressesOf } from '../../enforcement/server-addresses.js';
import { openFirewall } from '../../firewall/open.js';
import { Heartbeats } from '../../fleet/heartbeats.js';
import type { HostStatus } from '../../fleet/host-status.js';
import type { Credentials } from '../../host/credentials.js';
import type { HostFiles } from '../../host/files.js';
import { neighbourhood } from '../../host/neighbourhood.js';
import { pause } from '../../host/pause.js';
import { Problems } from '../../host/problems.js';
import { VERSION } from '../../host/request.js';
import { Server } from '../../host/server.js';
import { ListFollower } from '../../list/list-follower.js';
import { formatTime } from '../../wording.js';
import type { Flagged } from '../read/messages.js';
import type { Memory, Recalled } from './memory.js';
import { ReaderProcess } from './reader-process.js';

const EVERY_MS = { step: 1000, inspection: 5000, lookup: 60_000 };

/** The privileged half of `irdb-agent run`. It connects the list, the orders and the reader to the firewall. */
export class Host {
  private readonly problems = new Problems(note);
  private readonly enforcer = new Enforcer(openFirewall, this.problems, note);
  private readonly outage = new OutageWatch();
  private readonly follower: ListFollower;
  private readonly heartbeats: Heartbeats;
  private readonly reader: ReaderProcess;
  private readonly bans: LocalBans;
  private readonly startedAt = formatTime(Date.now());
  private neighbours = neighbourhood();
  private serverAddresses: readonly Prefix[] | undefined;
  private terms: SavedTerms | undefined;
  private detections = 0;
  private lastDetection: HostStatus['last_detection'] = null;

  constructor(
    files: HostFiles,
    private readonly credentials: Credentials,
    private readonly memory: Memory,
    { list, terms }: Recalled,
    private readonly stop: AbortSignal,
  ) {
    const { problems, enforcer } = this;
    const server = new Server(credentials.url, credentials.consumer_token, stop);
    this.follower = new ListFollower(list, server, enforcer.setList.bind(enforcer), problems, stop);
    this.heartbeats = new Heartbeats(server, problems, terms);
    this.reader = new ReaderProcess(files, credentials, (flagged) => this.onFlagged(flagged), problems);
    this.bans = new LocalBans(terms?.bans);
    this.serverAddresses = terms?.serverAddresses;
    if (list) void enforcer.setList(list);
  }

  get status(): HostStatus {
    const { enforcer, follower, reader, credentials } = this;
    const { held } = enforcer;
    return {
      running: true,
      version: VERSION,
      started_at: this.startedAt,
      server: {
        url: credentials.url,
        name: credentials.name,
        reachable: follower.currentSince !== undefined,
      },
      firewall: {
        name: enforcer.firewallName ?? null,
        mode: held?.terms.mode ?? null,
        etag: held?.list.etag ?? null,
        entries: held?.list.size ?? 0,
        in_sync: held !== undefined && follower.currentSince !== undefined,
        local_bans: held?.terms.bans.length ?? 0,
        ...enforcer.packets,
      },
      logs: reader.progress?.logs ?? [],
      detections: this.detections,
      last_detection: this.lastDetection,
      unsent_reports: reader.progress?.unsent ?? 0,
      problems: this.problems.all,
    };
  }

  /** Resolves after `stop`, and leaves the firewall as it is. Each loop has its own pace, so none holds up another. */
  async run(): Promise<void> {
    await Promise.all([
      this.follower.follow(),
      this.reader.keepRunning(this.stop),
      this.every(EVERY_MS.step, () => this.review()),
      this.every(EVERY_MS.step, () => this.beat()),
      this.every(EVERY_MS.step, () => this.save(false)),
      this.every(EVERY_MS.inspection, () => this.inspect()),
      this.every(EVERY_MS.lookup, () => this.lookUpServer()),
    ]);
    await this.enforcer.inspect();
    await this.save(true);
  }

  private async every(ms: number, work: () => Promise<void> | void): Promise<void> {
    while (!this.stop.aborted) {
      await work();
      await pause(ms, this.stop);
    }
  }

  private onFlagged({ client, service, at }: Flagged<Prefix>): void {
    const now = Date.now();
    this.detections++;
    this.lastDetection = { address: formatPrefix(client), service, at: formatTime(Math.min(at, now)) };
    this.bans.propose(client, at, now);
    this.outage.noteDetection(performance.now());
  }

  /** Decides on this host's own bans, and gives the firewall its terms. */
  private review(): void {
    const { follower, heartbeats, bans, serverAddresses } = this;
    const sight = { isFailing: follower.isFailing, isCurrent: follower.currentSince !== undefined };
    const verdict = this.outage.judge({ ...sight, unsent: this.reader.progress?.unsent }, performance.now());
    if (verdict === 'out') bans.impose();
    if (verdict === 'settled') bans.release();
    if (verdict === 'back') this.reader.tell('retry');

    if (!heartbeats.orders || !serverAddresses) return;
    const { mode, allowlist } = heartbeats.orders;
    const inForce = allowlist ? bans.inForce(allowlist.entries, Date.now()) : [];
    this.terms = { mode, allowlist, serverAddresses, bans: inForce };
    const spared = [...PrefixList.from([...serverAddresses, ...this.neighbours])];
    void this.enforcer.setTerms({ mode, spared, bans: inForce });
  }

  private async beat(): Promise<void> {
    const before = this.heartbeats.orders?.mode;
    await this.heartbeats.beat(this.status);
    if (this.heartbeats.orders?.mode !== before) this.review();
  }

  private inspect(): Promise<void> {
    this.neighbours = neighbourhood();
    return this.enforcer.inspect();
  }

  private async lookUpServer(): Promise<void> {
    this.serverAddresses = (await addressesOf(this.credentials.url)) ?? this.serverAddresses ?? [];
  }

  private save(isLast: boolean): Promise<void> {
    return this.memory.keep({ list: this.follower.list, terms: this.terms }, isLast, this.problems);
  }
}
