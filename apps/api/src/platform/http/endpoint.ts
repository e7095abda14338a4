import { applyDecorators, HttpCode, SetMetadata, type Type } from '@nestjs/common';
import { ApiExtension, ApiHeader, ApiOperation, ApiResponse, ApiSecurity } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Role } from '../identity/role.js';

/** Who may call a route: anyone, the holder of one kind of credential, or an admin caller with at least a role. */
export type Access = 'anyone' | 'reporter' | 'consumer' | 'service' | 'scheduler' | Role | ProtocolAccess;

/** Authenticates requests in the way of another protocol. It sets the request's `caller`, or throws. */
export interface Gate {
  admit(request: FastifyRequest, access: ProtocolAccess): Promise<void>;
}

/** A kind of access that a protocol defines for its own routes, so that the guard need not know the protocol. */
export interface ProtocolAccess {
  /** Its `x-access` in the OpenAPI document. */
  readonly name: string;
  /** The provider that admits its callers. */
  readonly gate: Type<Gate>;
  /** Its security scheme in the OpenAPI document. */
  readonly scheme: string;
  /** The refusals that all of its routes have, by status. */
  readonly errors: Readonly<Record<number, string>>;
  /** Documents any refusal whose body is not in the API's envelope. */
  readonly foreignRefusals?: readonly MethodDecorator[];
}

export interface EndpointOptions {
  readonly access: Access;
  readonly summary: string;
  readonly description?: string;
  /** The status of success; 200 unless given. */
  readonly status?: number;
  /** The schema of the JSON reply. */
  readonly returns?: z.ZodType;
  /** The media type of a reply that is text, instead of JSON or besides it. */
  readonly returnsText?: string;
  /** Refusals beyond those that follow from `access`, by status. */
  readonly errors?: Readonly<Record<number, string>>;
  /** Another server's error body, which the refusals in `errors` may have instead of ours. */
  readonly foreignError?: z.ZodType;
}

/** The refusals of any route that needs a credential. */
export const USUAL_ERRORS = {
  400: 'The request is invalid.',
  401: 'The token is missing, bad, revoked, expired or of the wrong kind.',
  503: 'Not available for the moment; see `Retry-After`.',
} as const;

export const LIMIT_REACHED = '`limit_reached`: the reporter would pass one of its limits.';

const ACCESS = 'irdb:access';

/** Carries `returnsText` to the document: Nest can't give one status two schemas. */
export const TEXT_REPLY = 'x-text-reply';

const errorSchema = z
  .looseObject({
    error: z.string().meta({ example: 'validation_failed' }),
    details: z.record(z.string(), z.string()).optional().describe('By field; with `validation_failed` only.'),
    message: z.string().optional().describe('The cause, for a person to read.'),
    field: z.string().optional().describe('The field whose value is taken; with `already_exists`.'),
    limit: z.enum(['new_subjects', 'networks']).optional().describe('Which one; with `limit_reached`.'),
    id: z.int().optional().describe('The entry or credential that is there; with `already_exists`.'),
    policies: z
      .array(z.object({ id: z.int(), name: z.string() }))
      .optional()
      .describe('Those that have chosen the feed; with `feed_in_use`.'),
    consumers: z
      .array(z.object({ id: z.int(), name: z.string() }))
      .optional()
      .describe('Those that pull the policy; with `policy_in_use`.'),
    host: z.object({ id: z.int(), name: z.string() }).optional().describe('With `belongs_to_host`.'),
  })
  .meta({ id: 'Error' });

/** Declares a route's access and its OpenAPI entry together, so that they can't disagree. */
export function Endpoint(options: EndpointOptions): MethodDecorator {
  const { access, summary, description, status = 200, returns, returnsText } = options;
  const errors = { ...errorsOf(access), ...options.errors };
  const schemaOf = (code: string): z.ZodType =>
    options.foreignError && code in (options.errors ?? {})
      ? z.union([errorSchema, options.foreignError])
      : errorSchema;
  return applyDecorators(
    SetMetadata(ACCESS, access),
    HttpCode(status),
    ApiOperation({ summary, description }),
    ApiExtension('x-access', typeof access === 'string' ? access : access.name),
    ...securityOf(access),
    ApiResponse({ status, description: 'Success', standardSchema: returns }),
    ...(returnsText ? [ApiExtension(TEXT_REPLY, returnsText)] : []),
    ...Object.entries(errors).map(([code, meaning]) =>
      ApiResponse({ status: Number(code), description: meaning, standardSchema: schemaOf(code) }),
    ),
    ApiResponse({ status: 'default', description: 'Any other error.', standardSchema: errorSchema }),
  );
}

export function accessOf(handler: object): Access | undefined {
  return Reflect.getMetadata(ACCESS, handler) as Access | undefined;
}

function securityOf(access: Access): MethodDecorator[] {
  if (typeof access === 'object') return [ApiSecurity(access.scheme), ...(access.foreignRefusals ?? [])];
  switch (access) {
    case 'anyone':
      return [];
    case 'reporter':
      return [ApiSecurity('reporterToken')];
    case 'consumer':
      return [ApiSecurity('consumerToken'), ApiSecurity('consumerBasic')];
    case 'service':
      return [ApiSecurity('serviceToken'), ApiExtension('x-internal', true)];
    default:
      return [
        ApiSecurity('adminToken'),
        ApiSecurity('serviceToken'),
        ApiHeader({
          name: 'X-Acting-User-Id',
          required: false,
          description: 'With the service token: the user to act for.',
        }),
      ];
  }
}

function errorsOf(access: Access): Readonly<Record<number, string>> {
  if (typeof access === 'object') return access.errors;
  switch (access) {
    case 'anyone':
      return {};
    case 'service':
      return USUAL_ERRORS;
    case 'reporter':
      return { ...USUAL_ERRORS, 429: `The token's rate limit is used up. Or ${LIMIT_REACHED}` };
    case 'consumer':
      return { ...USUAL_ERRORS, 429: "The token's rate limit is used up." };
    default:
      return { ...USUAL_ERRORS, 403: `Needs at least the ${access} role.` };
  }
}
