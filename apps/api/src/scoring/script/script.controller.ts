import { Body, Controller, Get, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  newScriptSchema,
  newTrialSchema,
  scriptSchema,
  trialSchema,
  type NewScript,
  type NewTrial,
  type ScoringScript,
  type Trial,
} from './script.schemas.js';
import { ScriptService } from './script.service.js';

@ApiTags('Scoring script')
@Controller('api/v1/admin/scoring-script')
export class ScriptController {
  constructor(private readonly scripts: ScriptService) {}

  @Get()
  @Endpoint({ access: 'viewer', summary: 'Get the scoring script', returns: scriptSchema })
  getScoringScript(): Promise<ScoringScript> {
    return this.scripts.get();
  }

  @Put()
  @Endpoint({
    access: 'admin',
    summary: 'Save a new version of the scoring script',
    description:
      "One that doesn't compile, or defines no `score`, is refused, with the cause in `details.source`.",
    returns: scriptSchema,
  })
  saveScoringScript(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newScriptSchema }) body: NewScript,
  ): Promise<ScoringScript> {
    return this.scripts.save(actor, body);
  }

  @Post('trial')
  @Endpoint({
    access: 'admin',
    summary: 'Run a draft and the current script on one address',
    description: 'Saves nothing. A script that fails is no error of the request.',
    returns: trialSchema,
  })
  tryScoringScript(@Body({ schema: newTrialSchema }) body: NewTrial): Promise<Trial> {
    return this.scripts.trial(body);
  }
}
