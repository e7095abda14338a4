import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { pageSchema, type Page } from '../../platform/http/pagination.js';
import { Caller, type AdminCaller } from '../../platform/identity/caller.js';
import {
  issuedTokenSchema,
  newTokenSchema,
  tokenPatchSchema,
  tokenQuery,
  tokenSchema,
  type IssuedToken,
  type NewToken,
  type Token,
  type TokenPatch,
  type TokenQuery,
} from './token.schemas.js';
import { TokenService } from './token.service.js';

const MISSING = { 404: 'There is no such token.' };
const MISSING_OR_REVOKED = { 404: 'There is no such token, or it is revoked.' };

@ApiTags('Tokens')
@Controller('api/v1/admin/tokens')
export class TokenController {
  constructor(private readonly tokens: TokenService) {}

  @Get()
  @Endpoint({ access: 'admin', summary: 'List tokens', returns: pageSchema(tokenSchema) })
  listTokens(@Query({ schema: tokenQuery }) query: TokenQuery): Promise<Page<Token>> {
    return this.tokens.list(query);
  }

  @Get(':id')
  @Endpoint({ access: 'admin', summary: 'Get a token', returns: tokenSchema, errors: MISSING })
  getToken(@Param('id', { schema: idParameter }) id: number): Promise<Token> {
    return this.tokens.get(id);
  }

  @Post()
  @Endpoint({ access: 'admin', summary: 'Create a token', status: 201, returns: issuedTokenSchema })
  createToken(
    @Caller() { actor }: AdminCaller,
    @Body({ schema: newTokenSchema }) body: NewToken,
  ): Promise<IssuedToken> {
    return this.tokens.issue(actor, body);
  }

  @Patch(':id')
  @Endpoint({ access: 'admin', summary: 'Change a token', returns: tokenSchema, errors: MISSING_OR_REVOKED })
  updateToken(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
    @Body({ schema: tokenPatchSchema }) body: TokenPatch,
  ): Promise<Token> {
    return this.tokens.update(actor, id, body);
  }

  @Delete(':id')
  @Endpoint({
    access: 'admin',
    summary: 'Revoke a token',
    description:
      'It stops working at once and for good. It can still be read, and is listed with `include_revoked`.',
    status: 204,
    errors: MISSING_OR_REVOKED,
  })
  revokeToken(
    @Caller() { actor }: AdminCaller,
    @Param('id', { schema: idParameter }) id: number,
  ): Promise<void> {
    return this.tokens.revoke(actor, id);
  }
}
