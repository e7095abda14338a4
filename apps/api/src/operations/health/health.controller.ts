import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { unavailable } from '../../platform/http/api-error.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';

const healthSchema = z.object({ status: z.literal('ok') });
const readinessSchema = healthSchema.extend({ database: z.enum(['up', 'down']) });

@ApiTags('Operations')
@Controller()
export class HealthController {
  constructor(
    private readonly index: MemoryIndex,
    private readonly follower: Follower,
  ) {}

  @Get('healthz')
  @Endpoint({ access: 'anyone', summary: 'Whether the process is alive', returns: healthSchema })
  getHealth(): z.output<typeof healthSchema> {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Endpoint({
    access: 'anyone',
    summary: 'Whether it can serve lists',
    description: 'It still can while the database is down, so a load balancer should keep it.',
    returns: readinessSchema,
    errors: { 503: 'The index is not loaded yet.' },
  })
  getReadiness(): z.output<typeof readinessSchema> {
    if (!this.index.isLoaded) throw unavailable('IRDB is starting.');
    return { status: 'ok', database: this.follower.isFollowing ? 'up' : 'down' };
  }
}
