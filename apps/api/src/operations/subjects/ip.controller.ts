import { Body, Controller, Get, Param, Post, Query, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../../platform/http/endpoint.js';
import { cidr, type Cidr } from '../../platform/http/fields.js';
import { pageQuery, pageSchema, type Page, type PageQuery } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { reportSchema, type Report } from '../../scoring/report-log/report-log.schemas.js';
import { DecisionService } from '../../scoring/reputations/decision.service.js';
import { IpDetailService } from './ip-detail.service.js';
import { IpExportService } from './ip-export.service.js';
import { IpSearchService } from './ip-search.service.js';
import {
  filterQuery,
  ipDetailSchema,
  ipSummarySchema,
  reviewSchema,
  searchQuery,
  type FilterQuery,
  type IpDetail,
  type IpSummary,
  type Review,
  type SearchQuery,
} from './ip.schemas.js';

const IP = { schema: cidr.describe('An address, or a CIDR with its slash as `%2F`.') };

/** An export holds a snapshot, so a client that stops reading is cut off. */
const STALLED_EXPORT_MS = 60_000;

@ApiTags('Addresses')
@Controller('api/v1/admin/ips')
export class IpController {
  constructor(
    private readonly searches: IpSearchService,
    private readonly exports: IpExportService,
    private readonly details: IpDetailService,
    private readonly decisions: DecisionService,
  ) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'Search addresses', returns: pageSchema(ipSummarySchema) })
  searchIps(@Query({ schema: searchQuery }) query: SearchQuery): Promise<Page<IpSummary>> {
    return this.searches.search(query);
  }

  @Get('export')
  @Endpoint({
    access: 'viewer',
    summary: 'Export all matches of a search as CSV',
    description: 'The rows are of one moment. If the export fails midway, the connection is broken off.',
    returnsText: 'text/csv',
  })
  async exportIps(
    @Query({ schema: filterQuery }) query: FilterQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const csv = await this.exports.open(query);
    reply.raw.setTimeout(STALLED_EXPORT_MS);
    void reply
      .type('text/csv; charset=utf-8')
      .header('content-disposition', 'attachment; filename="irdb-addresses.csv"')
      .send(csv);
  }

  @Get(':ip')
  @Endpoint({ access: 'viewer', summary: 'Explain an address', returns: ipDetailSchema })
  getIp(@Param('ip', IP) ip: Cidr): Promise<IpDetail> {
    return this.details.detail(ip);
  }

  @Get(':ip/reports')
  @Endpoint({
    access: 'viewer',
    summary: "List an address's reports, newest first",
    returns: pageSchema(reportSchema),
  })
  listIpReports(
    @Param('ip', IP) ip: Cidr,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<Report>> {
    return this.details.reports(ip.prefix, query);
  }

  @Post(':ip/ban')
  @Endpoint({
    access: 'operator',
    summary: 'Ban an address',
    description: 'Sets its reputation to 0, reviewed. It is listed until that has recovered.',
    returns: ipDetailSchema,
  })
  async banIp(@Caller() { actor }: AdminCaller, @Param('ip', IP) ip: Cidr): Promise<IpDetail> {
    await this.decisions.ban(actor, ip.prefix);
    return this.details.detail(ip);
  }

  @Post(':ip/reviewed')
  @Endpoint({
    access: 'operator',
    summary: "Mark an address's reputation as reviewed, or not",
    description:
      "A reviewed reputation lists the address while it is at most a policy's `max_reputation`, later reports aside.",
    returns: ipDetailSchema,
    errors: { 409: '`reputation_clean`: there is nothing to confirm.' },
  })
  async reviewIp(
    @Caller() { actor }: AdminCaller,
    @Param('ip', IP) ip: Cidr,
    @Body({ schema: reviewSchema }) { reviewed }: Review,
  ): Promise<IpDetail> {
    await this.decisions.review(actor, ip.prefix, reviewed);
    return this.details.detail(ip);
  }

  @Post(':ip/unban')
  @Endpoint({
    access: 'operator',
    summary: 'Unban an address',
    description:
      'Sets its reputation to 100, clears its scores and removes a manual block on exactly it. ' +
      'The reply shows whether something wider still lists it.',
    returns: ipDetailSchema,
  })
  async unbanIp(@Caller() { actor }: AdminCaller, @Param('ip', IP) ip: Cidr): Promise<IpDetail> {
    await this.decisions.unban(actor, ip.prefix);
    return this.details.detail(ip);
  }
}
