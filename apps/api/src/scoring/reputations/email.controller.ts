import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Email } from '../../platform/database/keys.js';
import { Endpoint } from '../../platform/http/endpoint.js';
import { email } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import { DecisionService } from './decision.service.js';
import { EmailService } from './email.service.js';
import {
  emailDetailSchema,
  emailQuery,
  emailSummarySchema,
  type EmailDetail,
  type EmailQuery,
  type EmailSummary,
} from './reputation.schemas.js';

@ApiTags('Reputations')
@Controller('api/v1/admin/emails')
export class EmailController {
  constructor(
    private readonly emails: EmailService,
    private readonly decisions: DecisionService,
  ) {}

  @Get()
  @Endpoint({
    access: 'viewer',
    summary: 'Search the email addresses that have a reputation, the latest change first',
    returns: pageSchema(emailSummarySchema),
  })
  searchEmails(@Query({ schema: emailQuery }) query: EmailQuery): Promise<Page<EmailSummary>> {
    return this.emails.search(query);
  }

  @Get(':email')
  @Endpoint({
    access: 'viewer',
    summary: "Get an email address's reputation and reports",
    returns: emailDetailSchema,
  })
  getEmail(@Param('email', { schema: email }) subject: Email): Promise<EmailDetail> {
    return this.emails.detail(subject);
  }

  @Post(':email/ban')
  @Endpoint({ access: 'operator', summary: 'Set its reputation to 0, reviewed', returns: emailDetailSchema })
  async banEmail(
    @Caller() { actor }: AdminCaller,
    @Param('email', { schema: email }) subject: Email,
  ): Promise<EmailDetail> {
    await this.decisions.ban(actor, subject);
    return this.emails.detail(subject);
  }

  @Post(':email/unban')
  @Endpoint({ access: 'operator', summary: 'Set its reputation to 100', returns: emailDetailSchema })
  async unbanEmail(
    @Caller() { actor }: AdminCaller,
    @Param('email', { schema: email }) subject: Email,
  ): Promise<EmailDetail> {
    await this.decisions.forget({ actor }, subject);
    return this.emails.detail(subject);
  }
}
