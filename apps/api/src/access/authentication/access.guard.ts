import { Inject, Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { FastifyRequest } from 'fastify';
import { forbidden } from '../../platform/http/api-error.js';
import { accessOf } from '../../platform/http/endpoint.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { Authenticator } from './authenticator.js';
import { admitScheduler } from './scheduler-gate.js';

/** Runs before every route that Nest dispatches. A route that declares no access admits nobody. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly providers: ModuleRef,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  canActivate(context: ExecutionContext): true | Promise<true> {
    const request = context.getArgByIndex<FastifyRequest>(0);
    const access = accessOf(context.getHandler());
    if (typeof access === 'object') {
      const gate = this.providers.get(access.gate, { strict: false });
      return gate.admit(request, access).then(() => true);
    }
    switch (access) {
      case undefined:
        throw forbidden();
      case 'anyone':
        break;
      case 'scheduler':
        admitScheduler(request, this.settings);
        request.caller = { kind: 'scheduler' };
        break;
      case 'reporter':
      case 'consumer':
      case 'service':
        request.caller = this.authenticator[access](request);
        break;
      default:
        request.caller = this.authenticator.admin(request, access);
    }
    return true;
  }
}
