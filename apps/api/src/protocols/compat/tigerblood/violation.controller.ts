import { formatAddress, type Prefix } from '@irdb/addresses';
import { Body, Controller, Get, Param, Put, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { MAX_BATCH } from '../../../intake/reports/report.schemas.js';
import { ApiError } from '../../../platform/http/api-error.js';
import { Endpoint, type EndpointOptions } from '../../../platform/http/endpoint.js';
import { cidr, type Cidr } from '../../../platform/http/fields.js';
import { Caller, type CompatCaller } from '../../../platform/identity/caller.js';
import { COMPAT_READ, COMPAT_WRITE } from '../compat-gate.js';
import {
  addressParameter,
  batchSchema,
  entryErrorSchema,
  lengthParameter,
  networkAt,
  penaltiesSchema,
  violationSchema,
  type BatchItem,
  type NamedViolation,
} from './tigerblood.schemas.js';
import { TigerbloodService } from './tigerblood.service.js';

const PATH = '/compat/tigerblood/violations';

const APPLY: Omit<EndpointOptions, 'summary'> = {
  access: COMPAT_WRITE,
  status: 204,
  errors: { 400: 'The request, or the entry that the reply names, is invalid.' },
  foreignError: entryErrorSchema,
};

@ApiTags('Tigerblood')
@Controller(PATH)
export class TigerbloodViolationController {
  constructor(private readonly tigerblood: TigerbloodService) {}

  @Get()
  @Endpoint({ access: COMPAT_READ, summary: 'List the penalties by violation', returns: penaltiesSchema })
  listTigerbloodViolations(): Record<string, number> {
    return this.tigerblood.penalties();
  }

  @Put()
  @Endpoint({
    ...APPLY,
    summary: 'Apply a batch of violations, all or none',
    description: 'The path may end in a slash.',
    errors: {
      ...APPLY.errors,
      409: 'Two entries are for the same address or network.',
      413: `There are more than ${MAX_BATCH} entries.`,
    },
  })
  applyTigerbloodBatch(
    @Caller() caller: CompatCaller,
    @Body({ schema: batchSchema }) entries: BatchItem[],
    @Res() reply: FastifyReply,
  ): Promise<void> {
    if (entries.length > MAX_BATCH) {
      const message = `A batch holds at most ${MAX_BATCH} entries.`;
      throw new ApiError(413, { error: 'payload_too_large', message });
    }
    return this.apply(caller, entries, reply);
  }

  @Put(':ip')
  @Endpoint({ ...APPLY, summary: 'Apply a violation to an address' })
  penalizeTigerbloodAddress(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: cidr }) { prefix }: Cidr,
    @Body({ schema: violationSchema }) { violation }: NamedViolation,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.apply(caller, [{ ip: withLength(prefix), violation }], reply);
  }

  @Put(':ip/:length')
  @Endpoint({ ...APPLY, summary: 'Apply a violation to a network' })
  penalizeTigerbloodNetwork(
    @Caller() caller: CompatCaller,
    @Param('ip', { schema: addressParameter }) ip: string,
    @Param('length', { schema: lengthParameter }) length: string,
    @Body({ schema: violationSchema }) { violation }: NamedViolation,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.apply(caller, [{ ip: withLength(networkAt(ip, length)), violation }], reply);
  }

  private async apply(
    caller: CompatCaller,
    entries: readonly BatchItem[],
    reply: FastifyReply,
  ): Promise<void> {
    const refusal = await this.tigerblood.penalize(caller, entries);
    void reply.status(refusal?.status ?? 204).send(refusal?.body);
  }
}

/** Tigerblood's batch path ends in a slash, which Nest takes off every route. Call it before Nest adds them. */
export function acceptLastSlash(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', ({ method, url, handler }) => {
    if (url === PATH && method !== 'HEAD') fastify.route({ method, url: `${PATH}/`, handler });
  });
}

/** How an entry error quotes what came in the path: even an address has its length. */
function withLength(prefix: Prefix): string {
  return `${formatAddress(prefix)}/${prefix.length}`;
}
