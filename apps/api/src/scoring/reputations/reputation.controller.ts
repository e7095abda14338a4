import { Body, Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { RecoveryService } from './recovery.service.js';
import { ReputationImportService } from './reputation-import.service.js';
import {
  recoverySchema,
  reputationImportResultSchema,
  reputationImportSchema,
  type RecoveryFields,
  type ReputationImport,
  type ReputationImportResult,
} from './reputation.schemas.js';

@ApiTags('Reputations')
@Controller('api/v1/admin')
export class ReputationController {
  constructor(
    private readonly recovery: RecoveryService,
    private readonly imports: ReputationImportService,
  ) {}

  @Get('recovery')
  @Endpoint({
    access: 'viewer',
    summary: 'Get the rate at which reputations recover',
    returns: recoverySchema,
  })
  getRecovery(): RecoveryFields {
    return this.recovery.get();
  }

  @Put('recovery')
  @Endpoint({
    access: 'admin',
    summary: 'Set the rate at which reputations recover',
    description:
      'A reviewed reputation goes on from its present value. Any other is read as if the rate had held since its last change.',
    returns: recoverySchema,
  })
  setRecovery(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: recoverySchema }) body: RecoveryFields,
  ): Promise<RecoveryFields> {
    return this.recovery.set(actor, body);
  }

  @Post('reputations/import')
  @Endpoint({
    access: 'admin',
    summary: 'Take over up to 1,000 reputations from another system',
    description: 'It only ever lowers a reputation, and sending the same again changes nothing.',
    returns: reputationImportResultSchema,
  })
  importReputations(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: reputationImportSchema }) body: ReputationImport,
  ): Promise<ReputationImportResult> {
    return this.imports.import(actor, body);
  }
}
