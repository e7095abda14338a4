import { stat } from 'node:fs/promises';
import { Inject, Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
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
export class GeoIpFollower implements Worker {
  private readonly loop = new Loop({
    restMs: CHECK_MS,
    round: () => this.catchUp(),
    onError: (error) => {
      if (!this.loop.signal.aborted) this.log.warn({ err: error }, 'cannot download the GeoIP files');
    },
  });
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
    this.loop.start();
  }

  drain(): Promise<void> {
    return this.loop.stop();
  }

  async catchUp(): Promise<void> {
    const run = await this.database.prisma.jobRun
      .findFirst({ where: { job: 'refresh-geoip', status: 'succeeded' }, orderBy: { id: 'desc' } })
      // The index's follower logs an outage.
      .catch(() => null);
    if (!run || run.id === this.followedRun) return;
    this.followedRun = run.id;
    if (await this.hasFilesSince(run.startedAt)) return;
    const result = await this.refresher.refresh(this.loop.signal);
    this.log.info({ result }, 'downloaded the GeoIP files, as another replica has');
  }

  private async hasFilesSince(time: Date): Promise<boolean> {
    const { editions } = PROVIDERS[this.settings.GEOIP_PROVIDER];
    const files = await Promise.allSettled(editions.map((each) => stat(downloadedPath(this.settings, each))));
    return files.every((file) => file.status === 'fulfilled' && file.value.mtime >= time);
  }
}
