import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Inject, Injectable } from '@nestjs/common';
import { DownloadError } from '../../platform/download/download-error.js';
import { download } from '../../platform/download/download.js';
import { ApiError } from '../../platform/http/api-error.js';
import { FileContentError } from '../../platform/settings/file-fault.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Clock } from '../../platform/time/clock.js';
import { GeoDatabase } from './geo-database.js';
import { GeoIp } from './geoip.js';
import { downloadedPath, PROVIDERS, type Edition, type Provider } from './providers.js';
import { unpack } from './unpack.js';

const LIMITS = { maxBytes: 256 * 2 ** 20, timeoutMs: 300_000 };

interface Fetched {
  readonly path: string;
  readonly bytes: Buffer;
}

/** Keeps the provider's files under `DATA_DIR/geoip` up to date. */
@Injectable()
export class GeoIpRefresher {
  private readonly provider: Provider;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly geoIp: GeoIp,
    private readonly clock: Clock,
  ) {
    this.provider = PROVIDERS[settings.GEOIP_PROVIDER];
  }

  get hasCredentials(): boolean {
    return this.missingCredentials().length === 0;
  }

  requireCredentials(): void {
    if (this.hasCredentials) return;
    const provider = this.settings.GEOIP_PROVIDER;
    throw new ApiError(412, { error: 'no_credential', provider, missing: this.missingCredentials() });
  }

  /** Replaces the files only once all have arrived and are sound. Its errors hold no URL and no credential. */
  async refresh(signal: AbortSignal): Promise<Record<string, number>> {
    this.requireCredentials();
    const files: Fetched[] = [];
    for (const edition of this.provider.editions) files.push(await this.fetch(edition, signal));
    signal.throwIfAborted();
    await install(files);
    await this.geoIp.reload();
    return { files: files.length, bytes: files.reduce((sum, { bytes }) => sum + bytes.length, 0) };
  }

  private missingCredentials(): string[] {
    return this.provider.credentials.filter((name) => this.settings[name] === undefined);
  }

  private async fetch(edition: Edition, signal: AbortSignal): Promise<Fetched> {
    try {
      const packed = await this.downloadFirst(edition.paths(this.settings, this.clock.now()), signal);
      const bytes = await unpack(packed, this.provider.packing, LIMITS.maxBytes);
      GeoDatabase.open(bytes, edition.questions);
      return { path: downloadedPath(this.settings, edition), bytes };
    } catch (error) {
      if (error instanceof FileContentError)
        throw new DownloadError(`${edition.name}: The download ${error.message}.`);
      if (!(error instanceof DownloadError)) throw error;
      const suspects = error.status === 401 || error.status === 403 ? this.provider.credentials : [];
      const advice = suspects.length > 0 ? ` Check ${suspects.join(' and ')}.` : '';
      throw new DownloadError(`${edition.name}: ${error.message}${advice}`, error.status);
    }
  }

  private async downloadFirst([path, ...others]: readonly string[], signal: AbortSignal): Promise<Buffer> {
    const base = this.settings.GEOIP_DOWNLOAD_URL ?? this.provider.baseUrl;
    const url = new URL(`${base.replace(/\/+$/, '')}${path}`);
    Object.assign(url, this.provider.login?.(this.settings));
    try {
      return (await download(url, { ...LIMITS, signal })).body;
    } catch (error) {
      if (others.length === 0 || !(error instanceof DownloadError) || error.status !== 404) throw error;
      return this.downloadFirst(others, signal);
    }
  }
}

/** Writes all before it renames any: no process reads half a file, and a full disk changes nothing. */
async function install(files: readonly Fetched[]): Promise<void> {
  const suffix = `.${randomUUID()}.tmp`;
  try {
    for (const { path, bytes } of files) {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path + suffix, bytes, { flush: true });
    }
    for (const { path } of files) await rename(path + suffix, path);
  } finally {
    await Promise.allSettled(files.map(({ path }) => rm(path + suffix)));
  }
}
