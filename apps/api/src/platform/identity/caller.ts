import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Actor } from './actor.js';
import type { Role } from './role.js';

export interface ReporterCaller {
  readonly kind: 'reporter';
  readonly tokenId: number;
  readonly reporterId: number;
}

export interface ConsumerCaller {
  readonly kind: 'consumer';
  readonly tokenId: number;
  readonly consumerId: number;
  readonly policyId: number;
}

/** A consumer on the CrowdSec routes, where no rate limit applies. */
export interface BouncerCaller extends Omit<ConsumerCaller, 'kind'> {
  readonly kind: 'bouncer';
}

/** An admin token, or a user for whom the service token acts. */
export interface AdminCaller {
  readonly kind: 'admin';
  readonly tokenId: number;
  readonly role: Role;
  readonly actor: Actor & { readonly kind: 'user' | 'admin-token'; readonly id: number };
}

/** The service token on its own, before any user is signed in. */
export interface ServiceCaller {
  readonly kind: 'service';
  readonly tokenId: number;
  readonly sourceIp: string | null;
}

/** A client of the iprepd or Tigerblood routes. Its violations are reports by its reporter. */
export interface CompatCaller {
  readonly kind: 'compat';
  readonly reporterId: number;
  readonly actor: Actor;
}

/** The holder of the internal job token. */
interface SchedulerCaller {
  readonly kind: 'scheduler';
}

export type AnyCaller =
  | ReporterCaller
  | ConsumerCaller
  | BouncerCaller
  | AdminCaller
  | ServiceCaller
  | CompatCaller
  | SchedulerCaller;

declare module 'fastify' {
  interface FastifyRequest {
    /** Set by the access guard on every route that takes a token. */
    caller?: AnyCaller;
  }
}

/** The authenticated caller. Its type follows from the access that the route declares. */
export const Caller = createParamDecorator(
  (_: unknown, context: ExecutionContext) => context.getArgByIndex<FastifyRequest>(0).caller,
);
