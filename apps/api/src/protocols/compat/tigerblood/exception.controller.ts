import { Controller, Get, StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Endpoint } from '../../../platform/http/endpoint.js';
import { COMPAT_READ } from '../compat-gate.js';
import { ExceptionList } from './exception-list.js';
import { exceptionSchema } from './tigerblood.schemas.js';

@ApiTags('Tigerblood')
@Controller('compat/tigerblood/exceptions')
export class TigerbloodExceptionController {
  constructor(private readonly exceptions: ExceptionList) {}

  @Get()
  @Endpoint({
    access: COMPAT_READ,
    summary: 'List the allowlist entries in force, and what feeds add to them',
    returns: z.array(exceptionSchema),
    errors: { 404: 'There are none.' },
  })
  async listTigerbloodExceptions(): Promise<StreamableFile> {
    return new StreamableFile(await this.exceptions.open(), { type: 'application/json; charset=utf-8' });
  }
}
