import { Inject, Injectable, type CanActivate, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { forbidden } from '../../platform/http/api-error.js';
import { accessOf } from '../../platform/http/endpoint.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { CompatGate } from '../../protocols/compat/compat-gate.js';
import { BouncerGate } from '../../protocols/crowdsec/bouncer-gate.js';
import { Authenticator } from './authenticator.js';
import { admitScheduler } from './scheduler-gate.js';

/** Runs before every route. A route that declares no access admits nobody. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly compat: CompatGate,
    private readonly bouncers: BouncerGate,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  canActivate(context: ExecutionContext): true | Promise<true> {
    const request = context.getArgByIndex<FastifyRequest>(0);
    const access = accessOf(context.getHandler());
    switch (access) {
      case undefined:
        throw forbidden();
      case 'anyone':
        break;
      case 'scheduler':
        admitScheduler(request, this.settings);
        request.caller = { kind: 'scheduler' };
        break;
      case 'compat-read':
      case 'compat-write':
        return this.compat.admit(request, access);
      case 'bouncer':
        return this.bouncers.admit(request);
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
