import { readFileSync } from 'node:fs';
import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Database } from '../../platform/database/database.js';
import { unavailable } from '../../platform/http/api-error.js';
import { Endpoint, type EndpointOptions } from '../../platform/http/endpoint.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';

const versionSchema = z
  .object({ source: z.string(), version: z.string(), commit: z.string(), build: z.string() })
  .meta({ id: 'CompatVersion' });

type Version = z.output<typeof versionSchema>;

const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
const { version } = JSON.parse(manifest) as { version: string };
/** A build records no commit. The fields are there because clients read all four. */
const VERSION: Version = { source: 'irdb', version, commit: '', build: '' };

const HEARTBEAT: EndpointOptions = {
  access: 'anyone',
  summary: 'Whether it can read and write',
  errors: { 503: 'It is starting, or the database does not answer.' },
};
const LB_HEARTBEAT: EndpointOptions = {
  access: 'anyone',
  summary: 'Whether a load balancer should keep it',
  description: 'Addresses can still be looked up while the database is down.',
  errors: { 503: 'It is starting.' },
};
const ABOUT: EndpointOptions = { access: 'anyone', summary: "Get IRDB's version", returns: versionSchema };

/** The probes that iprepd and Tigerblood have in common. A method's name is its operation's id, so each has two. */
@ApiTags('Compatibility status')
@Controller('compat')
export class StatusController {
  constructor(
    private readonly database: Database,
    private readonly index: MemoryIndex,
  ) {}

  @Get('iprepd/__heartbeat__')
  @Endpoint(HEARTBEAT)
  getIprepdHeartbeat(): Promise<void> {
    return this.requireDatabase();
  }

  @Get('tigerblood/__heartbeat__')
  @Endpoint(HEARTBEAT)
  getTigerbloodHeartbeat(): Promise<void> {
    return this.requireDatabase();
  }

  @Get('iprepd/__lbheartbeat__')
  @Endpoint(LB_HEARTBEAT)
  getIprepdLbHeartbeat(): void {
    this.requireIndex();
  }

  @Get('tigerblood/__lbheartbeat__')
  @Endpoint(LB_HEARTBEAT)
  getTigerbloodLbHeartbeat(): void {
    this.requireIndex();
  }

  @Get('iprepd/__version__')
  @Endpoint(ABOUT)
  getIprepdVersion(): Version {
    return VERSION;
  }

  @Get('tigerblood/__version__')
  @Endpoint(ABOUT)
  getTigerbloodVersion(): Version {
    return VERSION;
  }

  private requireIndex(): void {
    if (!this.index.isLoaded) throw unavailable('IRDB is starting.');
  }

  /** Through Prisma's pool, since anyone may ask, and must not take connections from ingest. */
  private async requireDatabase(): Promise<void> {
    this.requireIndex();
    await this.database.prisma.$queryRaw`SELECT 1`.catch(() => {
      throw unavailable('The database is not available.');
    });
  }
}
