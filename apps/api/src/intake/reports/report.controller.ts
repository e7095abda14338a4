import { Body, Controller, Post, Res } from '@nestjs/common';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Caller, type ReporterCaller } from '../../platform/identity/caller.js';
import {
  batchReceiptSchema,
  newBatchSchema,
  newReportSchema,
  reportReceiptSchema,
  type BatchInput,
  type BatchReceipt,
  type ReportInput,
  type ReportReceipt,
} from './report.schemas.js';
import { ReportService, type Acknowledged } from './report.service.js';

const errors = {
  409: '`idempotency_key_reused`: the key was used for another request.',
  413: 'The body is larger than 4 MiB.',
};

@ApiTags('Reports')
@ApiHeader({
  name: 'Idempotency-Key',
  required: false,
  description:
    'Makes a retry safe: the same request with the same key gets the first reply, and counts once.',
})
@Controller('api/v1/report')
export class ReportController {
  constructor(private readonly reports: ReportService) {}

  /**
   * Most requests for this route never get here: `server/hot-routes` answers them without Nest. A guard, or any
   * other change, must be made there too. This method gets those whose URL has a query.
   */
  @Post()
  @Endpoint({
    access: 'reporter',
    summary: 'Report an address',
    description: 'Answers once the report is durable and its score has changed.',
    status: 202,
    returns: reportReceiptSchema,
    errors,
  })
  async report(
    @Caller() caller: ReporterCaller,
    @Body({ schema: newReportSchema }) body: ReportInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ReportReceipt> {
    return acknowledge(reply, await this.reports.one(caller, body, reply.request.headers['idempotency-key']));
  }

  @Post('batch')
  @Endpoint({
    access: 'reporter',
    summary: 'Report up to 1,000 addresses',
    description: 'All are stored or none. The rate limit counts a batch as one request.',
    status: 202,
    returns: batchReceiptSchema,
    errors,
  })
  async reportBatch(
    @Caller() caller: ReporterCaller,
    @Body({ schema: newBatchSchema }) body: BatchInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<BatchReceipt> {
    return acknowledge(
      reply,
      await this.reports.many(caller, body.reports, reply.request.headers['idempotency-key']),
    );
  }
}

function acknowledge<Body>(reply: FastifyReply, { body, headers }: Acknowledged<Body>): Body {
  void reply.headers(headers);
  return body;
}
