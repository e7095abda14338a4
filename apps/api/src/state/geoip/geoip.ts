import { createRequire } from 'node:module';
import { parsePrefix, PrefixList, SPECIAL_USE, type Prefix } from '@irdb/addresses';
import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import { Log } from '../../platform/logging/log.js';
import { faultOf } from '../../platform/settings/file-fault.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { StartupError } from '../../platform/settings/startup-error.js';
import { Clock } from '../../platform/time/clock.js';
import { GeoFile } from './geo-file.js';
import { downloadedPath, PROVIDERS } from './providers.js';
import { COUNTRY, OWNER, type Question } from './records.js';

const BUILT_IN = '@ip-location-db/geo-whois-asn-country-mmdb/geo-whois-asn-country.mmdb';
const RECHECK_MS = 60_000;

/** Ranges for documentation and benchmarks. The built-in file puts some where the registry that set them aside is. */
const EXAMPLE_RANGES = PrefixList.from(
  [
    '192.0.2.0/24',
    '198.18.0.0/15',
    '198.51.100.0/24',
    '203.0.113.0/24',
    '2001:2::/48',
    '2001:db8::/32',
    '3fff::/20',
  ].flatMap((text) => parsePrefix(text) ?? []),
);

export interface Location {
  readonly country: string | null;
  readonly asn: number | null;
  readonly as_org: string | null;
}

/**
 * Countries and network owners, from files in memory. The first file with an answer wins: one that a setting
 * names, then the provider's downloads, then the built-in one.
 */
@Injectable()
export class GeoIp implements OnModuleInit {
  private readonly builtIn = new GeoFile(createRequire(import.meta.url).resolve(BUILT_IN), [COUNTRY]);
  private readonly files: readonly GeoFile[];
  private checkedAt = 0;
  private loading = Promise.resolve();

  constructor(
    @Inject(SETTINGS) settings: Settings,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    const configured = (
      setting: 'GEOIP_COUNTRY_DB' | 'GEOIP_ASN_DB',
      question: Question<unknown>,
    ): GeoFile[] =>
      settings[setting] === undefined ? [] : [new GeoFile(settings[setting], [question], setting)];
    this.files = [
      ...configured('GEOIP_COUNTRY_DB', COUNTRY),
      ...configured('GEOIP_ASN_DB', OWNER),
      ...PROVIDERS[settings.GEOIP_PROVIDER].editions.map(
        (edition) => new GeoFile(downloadedPath(settings, edition), edition.questions),
      ),
      this.builtIn,
    ];
  }

  async onModuleInit(): Promise<void> {
    for (const file of this.files) {
      if (file.setting === undefined) continue;
      await file.load().catch((error: unknown) => {
        throw new StartupError(`${file.setting} names ${file.path}, which ${faultOf(error)}.`);
      });
    }
    await this.reload();
  }

  /** Changes whenever a file is replaced, and so tells whether answers that were kept still hold. */
  get edition(): number {
    this.reloadIfDue();
    return this.files.reduce((sum, file) => sum + file.loads, 0);
  }

  /** A network is where its first address is. Special-use addresses are nowhere. */
  locate(prefix: Prefix): Location {
    const owner = this.reader(OWNER)(prefix);
    return {
      country: this.countryReader()(prefix),
      asn: owner?.asn ?? null,
      as_org: owner?.organization ?? null,
    };
  }

  /** For one sweep over many prefixes: right in any order, and fastest in address order. */
  countryReader(): (prefix: Prefix) => string | null {
    return this.reader(COUNTRY);
  }

  /** Reads the files that have changed. Never rejects: in place of a bad file, its last good content stays. */
  reload(): Promise<void> {
    this.checkedAt = this.clock.now();
    // One at a time, or a slow read of an old file could finish after that of its replacement.
    return (this.loading = this.loading.then(async () => {
      for (const file of this.files) {
        await file.load().catch((error: unknown) => {
          if (file.setting === undefined && (error as NodeJS.ErrnoException).code === 'ENOENT') return;
          this.log.warn({ file: file.path }, `a GeoIP file ${faultOf(error)}`);
        });
      }
    }));
  }

  /** Another process, or a tool such as geoipupdate, may have replaced a file. */
  private reloadIfDue(): void {
    if (Math.abs(this.clock.now() - this.checkedAt) >= RECHECK_MS) void this.reload();
  }

  private reader<T>(question: Question<T>): (prefix: Prefix) => T | null {
    this.reloadIfDue();
    const isExample = EXAMPLE_RANGES.cursor();
    const cursors = this.files.flatMap((file) => {
      const cursor = file.questions.includes(question) ? file.database?.cursor(question) : undefined;
      if (!cursor) return [];
      return file === this.builtIn
        ? (prefix: Prefix) => (isExample(prefix) ? undefined : cursor(prefix))
        : cursor;
    });
    const isSpecial = SPECIAL_USE.cursor();
    return (prefix) => {
      if (isSpecial(prefix)) return null;
      for (const cursor of cursors) {
        const answer = cursor(prefix);
        if (answer !== undefined) return answer;
      }
      return null;
    };
  }
}
