import { Body, Controller, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { retractionSchema, retractSchema, type Retract, type Retraction } from './retraction.schemas.js';
import { RetractionService } from './retraction.service.js';

@ApiTags('Reporters')
@Controller('api/v1/admin/reporters')
export class RetractionController {
  constructor(private readonly retractions: RetractionService) {}

  @Post(':id/retract')
  @Endpoint({
    access: 'admin',
    summary: "Take back a reporter's reports",
    description:
      'Rebuilds the scores and reputations that they touched, and answers when that is done. ' +
      'Later reports count as usual, so set its trust to 0 or revoke its tokens first.',
    returns: retractionSchema,
    errors: { 404: 'There is no such reporter, and no report of it.' },
  })
  retractReporter(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: retractSchema.optional() }) body: Retract | undefined,
  ): Promise<Retraction> {
    return this.retractions.retract(actor, id, body?.since);
  }
}
