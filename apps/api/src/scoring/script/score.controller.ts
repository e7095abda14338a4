import { formatPrefix, type Prefix } from '@irdb/addresses';
import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { address } from '../../platform/http/fields.js';
import { Caller, type ConsumerCaller } from '../../platform/identity/caller.js';
import { Scorer } from './scorer.js';
import { scoreSchema, type Score } from './script.schemas.js';

@ApiTags('Blocklist')
@Controller('api/v1/blocklist/score')
export class ScoreController {
  constructor(
    private readonly scorer: Scorer,
    private readonly pulls: PullTracker,
  ) {}

  @Get(':ip')
  @Endpoint({
    access: 'consumer',
    summary: 'Run the scoring script on one address',
    returns: scoreSchema,
    errors: { 502: '`script_failed`: the script threw, hit a limit or returned no number; see `message`.' },
  })
  async scoreAddress(
    @Caller() { consumerId }: ConsumerCaller,
    @Param('ip', { schema: address }) ip: Prefix,
  ): Promise<Score> {
    this.pulls.note(consumerId);
    return { ip: formatPrefix(ip), score: await this.scorer.score(ip) };
  }
}
