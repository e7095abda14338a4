import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { statsQuery, statsSchema, type Stats, type StatsQuery } from './stats.schemas.js';
import { StatsService } from './stats.service.js';

@ApiTags('Operations')
@Controller('api/v1/admin/stats')
export class StatsController {
  constructor(private readonly stats: StatsService) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'Reports over time, list sizes, top offenders, and what needs attention',
    returns: statsSchema,
  })
  getStats(@Query({ schema: statsQuery }) query: StatsQuery): Promise<Stats> {
    return this.stats.get(query);
  }
}
