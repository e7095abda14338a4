import { readdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Prefix } from '@irdb/addresses';
import { Inject, Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Log } from '../../platform/logging/log.js';
import { faultOf } from '../../platform/settings/file-fault.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { StartupError } from '../../platform/settings/startup-error.js';
import { Clock } from '../../platform/time/clock.js';
import { DnsblClient } from './dnsbl-client.js';
import { DnsblSource } from './dnsbl-source.js';
import { GeoIpSource } from './geoip-source.js';
import type { SourceFile } from './source-file.js';
import { SourceFileError, type Answer, type Source } from './source.js';

/** The external sources that a scoring script can ask: one for each YAML file in `SOURCES_DIR`. */
@Injectable()
export class Sources implements OnModuleInit, OnApplicationShutdown {
  private readonly byName = new Map<string, Source>();

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  has(name: string): boolean {
    return this.byName.has(name);
  }

  /** In the order of their names. */
  list(): Pick<Source, 'name' | 'type'>[] {
    return [...this.byName.values()]
      .map(({ name, type }) => ({ name, type }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Settles within about two seconds. Rejects only for a name that `has` denies. */
  ask(name: string, address: Prefix): Promise<Answer> {
    return this.byName.get(name)?.ask(address) ?? Promise.reject(new Error(`There is no source "${name}".`));
  }

  /** Throws a `StartupError` that names every bad file. */
  async onModuleInit(): Promise<void> {
    const directory = this.settings.SOURCES_DIR;
    if (directory === undefined) return;
    // Only now, so that an instance without sources doesn't load the pattern engine.
    const { readSourceFile } = await import('./source-file.js');
    const fileOf = new Map<string, string>();
    const problems: string[] = [];
    for (const file of await this.filesIn(directory)) {
      try {
        const source = await readSourceFile(resolve(directory, file));
        const first = fileOf.get(source.name);
        if (first) throw new SourceFileError(`the name "${source.name}" is taken by ${first}`);
        fileOf.set(source.name, file);
        this.byName.set(source.name, await this.open(source, directory));
      } catch (error) {
        if (!(error instanceof SourceFileError)) throw error;
        problems.push(`  ${file}: ${error.message}`);
      }
    }
    if (problems.length > 0)
      throw new StartupError([`Invalid files in SOURCES_DIR (${directory}):`, ...problems].join('\n'));
    this.log.info({ sources: [...this.byName.keys()] }, 'sources read');
  }

  onApplicationShutdown(): void {
    for (const source of this.byName.values()) source.close?.();
  }

  private async filesIn(directory: string): Promise<string[]> {
    const entries = await readdir(directory).catch((error: unknown) => {
      const isFile = (error as NodeJS.ErrnoException).code === 'ENOTDIR';
      throw new StartupError(
        `SOURCES_DIR names ${directory}, which ${isFile ? 'is not a directory' : faultOf(error)}.`,
      );
    });
    // Editors and Kubernetes leave hidden files beside the real ones.
    const visible = entries.filter((file) => !file.startsWith('.')).sort();
    const files = visible.filter((file) => /\.ya?ml$/i.test(file));
    const skipped = visible.filter((file) => !files.includes(file) && !file.endsWith('.mmdb'));
    if (skipped.length > 0) this.log.warn({ skipped }, 'only .yml and .yaml files in SOURCES_DIR are read');
    return files;
  }

  private open({ name, type, params }: SourceFile, directory: string): Source | Promise<Source> {
    if (type === 'dnsbl') return new DnsblSource(name, new DnsblClient(params), this.clock, this.log);
    const paths = params.paths.map((path) => resolve(directory, path));
    return new GeoIpSource(name, paths, this.clock, this.log).open();
  }
}
