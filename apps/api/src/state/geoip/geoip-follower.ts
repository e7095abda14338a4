import { stat } from 'node:fs/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Log } from '../../platform/logging/log.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { GeoIpRefresher } from './geoip-refresher.js';
import { downloadedPath, PROVIDERS } from './providers.js';

const CHECK_MS = 60_000;

/**
 * The job `refresh-geoip` runs on one replica. Each of those with another `DATA_DIR` then downloads the files for
 * itself, with one attempt for each run, since providers count downloads.
 */
@Injectable()
export class GeoIpFollower {
  private readonly stopping = new AbortController();
  private timer: NodeJS.Timeout | undefined;
  private followedRun: number | undefined;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly refresher: GeoIpRefresher,
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  start(): void {
    // The embedded database has no other replica.
    if (this.settings.DATABASE_URL === undefined || !this.refresher.hasCredentials) return;
    this.timer = setInterval(() => void this.catchUp(), CHECK_MS);
  }

  stop(): void {
    clearInterval(this.timer);
    this.stopping.abort();
  }

  /** Never rejects. */
  async catchUp(): Promise<void> {
    const run = await this.database.prisma.jobRun
      .findFirst({ where: { job: 'refresh-geoip', status: 'succeeded' }, orderBy: { id: 'desc' } })
      // The index's follower logs an outage.
      .catch(() => null);
    if (!run || run.id === this.followedRun) return;
    this.followedRun = run.id;
    if (await this.hasFilesSince(run.startedAt)) return;
    try {
      const result = await this.refresher.refresh(this.stopping.signal);
      this.log.info({ result }, 'downloaded the GeoIP files, as another replica has');
    } catch (error) {
      if (!this.stopping.signal.aborted) this.log.warn({ err: error }, 'cannot download the GeoIP files');
    }
  }

  private async hasFilesSince(time: Date): Promise<boolean> {
    const { editions } = PROVIDERS[this.settings.GEOIP_PROVIDER];
    const files = await Promise.allSettled(editions.map((each) => stat(downloadedPath(this.settings, each))));
    return files.every((file) => file.status === 'fulfilled' && file.value.mtime >= time);
  }
}
