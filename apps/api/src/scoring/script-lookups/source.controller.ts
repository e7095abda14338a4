import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from '../../platform/http/endpoint.js';
import {
  pageQuery,
  pageSchema,
  paginate,
  type Page,
  type PageQuery,
} from '../../platform/http/pagination.js';
import { SOURCE_TYPES } from './source.js';
import { Sources } from './sources.js';

const sourceSchema = z
  .object({ name: z.string(), type: z.enum(SOURCE_TYPES) })
  .meta({ id: 'ExternalSource' });

@ApiTags('Scoring')
@Controller('api/v1/admin/sources')
export class SourceController {
  constructor(private readonly sources: Sources) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'List the external sources that a scoring script can ask',
    returns: pageSchema(sourceSchema),
  })
  listSources(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<z.output<typeof sourceSchema>>> {
    const all = this.sources.list();
    return paginate(query, all.length, ({ skip, take }) => all.slice(skip, skip + take));
  }
}
