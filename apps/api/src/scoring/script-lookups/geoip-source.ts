import type { Prefix } from '@irdb/addresses';
import type { Log } from '../../platform/logging/log.js';
import { faultOf } from '../../platform/settings/file-fault.js';
import type { Clock } from '../../platform/time/clock.js';
import { GeoFile } from '../../state/geoip/geo-file.js';
import { COUNTRY } from '../../state/geoip/records.js';
import { SourceFileError, type Answer, type Source } from './source.js';

const RECHECK_MS = 60_000;

/** Countries from files in memory. The first file with an answer wins. */
export class GeoIpSource implements Source {
  readonly type = 'geoip';
  private readonly files: readonly GeoFile[];
  private readonly logged = new Set<GeoFile>();
  private checkedAt = 0;
  private reloading = Promise.resolve();

  constructor(
    readonly name: string,
    paths: readonly string[],
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.files = paths.map((path) => new GeoFile(path, [COUNTRY]));
  }

  /** Throws a `SourceFileError` unless every file holds countries. */
  async open(): Promise<this> {
    const problems: string[] = [];
    for (const file of this.files) {
      await file.load().catch((error: unknown) => problems.push(`${file.path} ${faultOf(error)}`));
    }
    if (problems.length > 0) throw new SourceFileError(problems.join('; '));
    this.checkedAt = this.clock.now();
    return this;
  }

  ask(address: Prefix): Promise<Answer> {
    // A tool such as geoipupdate may have replaced a file.
    if (Math.abs(this.clock.now() - this.checkedAt) >= RECHECK_MS) {
      this.checkedAt = this.clock.now();
      this.reloading = this.reloading.then(() => this.reload());
    }
    for (const { database } of this.files) {
      const country = database?.cursor(COUNTRY)(address);
      if (country) return Promise.resolve({ value: country, isSure: true });
    }
    return Promise.resolve({ value: null, isSure: true });
  }

  /** In place of a bad file, its last good content stays. */
  private async reload(): Promise<void> {
    for (const file of this.files) {
      try {
        await file.load();
        this.logged.delete(file);
      } catch (error) {
        if (this.logged.has(file)) continue;
        this.logged.add(file);
        this.log.warn({ source: this.name, file: file.path }, `a source's database ${faultOf(error)}`);
      }
    }
  }
}
