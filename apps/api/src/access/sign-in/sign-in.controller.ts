import { parseAddress } from '@irdb/addresses';
import { Body, Controller, Get, Param, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Endpoint } from '../../platform/http/endpoint.js';
import { idParameter } from '../../platform/http/fields.js';
import { Caller, type ServiceCaller } from '../../platform/identity/caller.js';
import { userSchema, type User } from '../users/user.schemas.js';
import { localSignInSchema, oidcSignInSchema, type LocalSignIn, type OidcSignIn } from './sign-in.schemas.js';
import { SignInService, type Origin } from './sign-in.service.js';

/** For the console's BFF, which keeps the sessions, throttles guesses and talks to the OIDC provider. */
@ApiTags('Sign-in')
@Controller('api/v1/auth')
export class SignInController {
  constructor(private readonly signIn: SignInService) {}

  @Post('local')
  @Endpoint({
    access: 'service',
    summary: 'Sign in a local user',
    returns: userSchema,
    errors: {
      403: '`invalid_credentials`: an unknown name, a wrong password or a disabled user.',
      429: 'Too many password checks are under way, so this one was not made; see `Retry-After`.',
    },
  })
  signInLocal(
    @Caller() caller: ServiceCaller,
    @Req() request: FastifyRequest,
    @Body({ schema: localSignInSchema }) body: LocalSignIn,
  ): Promise<User> {
    return this.signIn.local(body, originOf(caller, request));
  }

  @Post('oidc')
  @Endpoint({
    access: 'service',
    summary: 'Sign in a user whom an OIDC provider has authenticated',
    description:
      'Finds or creates the user by issuer and subject, and sets the role. A known user who comes with no role ' +
      'is disabled until an admin enables it again; the last enabled admin is only refused.',
    returns: userSchema,
    errors: {
      403: 'The role is null, or the user is disabled.',
      409: '`last_admin`: the role would demote the last enabled admin.',
    },
  })
  signInOidc(
    @Caller() caller: ServiceCaller,
    @Req() request: FastifyRequest,
    @Body({ schema: oidcSignInSchema }) body: OidcSignIn,
  ): Promise<User> {
    return this.signIn.oidc(body, originOf(caller, request));
  }

  @Get('users/:id')
  @Endpoint({
    access: 'service',
    summary: 'Get the user of a session',
    returns: userSchema,
    errors: { 404: 'The user is deleted or disabled.' },
  })
  getSignedInUser(@Param('id', { schema: idParameter }) id: number): Promise<User> {
    return this.signIn.enabledUser(id);
  }
}

function originOf({ sourceIp }: ServiceCaller, { headers }: FastifyRequest): Origin {
  return { sourceIp, userAddress: parseAddress(String(headers['x-acting-user-address'])) };
}
