import { z } from 'zod';
import type { Token as TokenRow } from '../../platform/generated/prisma/client.js';
import { TokenKind } from '../../platform/generated/prisma/enums.js';
import { expiry } from '../../platform/http/expiry.js';
import { description, flagParameter, id, idParameter, time } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { ROLES } from '../../platform/identity/role.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';

const kind = z.enum(TokenKind);
const role = z.enum(ROLES);
const changeable = { description: description.optional(), expires_at: expiry.optional() };

const ofItsKind: z.core.$ZodObjectParams = {
  error: ({ code }) => (code === 'unrecognized_keys' ? 'is not a field of this kind of token' : undefined),
};

function explainKind({ code, input }: z.core.$ZodRawIssue): string | undefined {
  if (code !== 'invalid_union') return undefined;
  return (input as { kind?: unknown }).kind === 'service'
    ? 'must not be service: that token comes from the UI_SERVICE_TOKEN setting'
    : 'must be one of reporter, consumer, admin';
}

export const newTokenSchema = z
  .discriminatedUnion(
    'kind',
    [
      z.strictObject({ kind: z.literal('reporter'), reporter_id: id, ...changeable }, ofItsKind),
      z.strictObject({ kind: z.literal('consumer'), consumer_id: id, ...changeable }, ofItsKind),
      z.strictObject({ kind: z.literal('admin'), role, ...changeable }, ofItsKind),
    ],
    { error: explainKind },
  )
  .meta({ id: 'NewToken' });

export const tokenPatchSchema = z.strictObject(changeable).meta({ id: 'TokenPatch' });

export const tokenQuery = pageQuery.extend({
  kind: kind.optional(),
  reporter_id: idParameter.optional(),
  consumer_id: idParameter.optional(),
  include_revoked: flagParameter,
});

export const tokenSchema = z
  .object({
    id,
    kind,
    hint: z.string().describe("The token's last four characters."),
    description: z.string(),
    setting: z.string().nullable().describe('The setting that supplied the token, if one did.'),
    role: role.nullable(),
    reporter_id: id.nullable(),
    consumer_id: id.nullable(),
    created_at: time,
    expires_at: time.nullable(),
    revoked_at: time.nullable(),
  })
  .meta({ id: 'Token' });

export const issuedTokenSchema = tokenSchema
  .extend({ token: z.string().describe('Shown this once. Only its SHA-256 is kept.') })
  .meta({ id: 'IssuedToken' });

export type NewToken = z.output<typeof newTokenSchema>;
export type TokenPatch = z.output<typeof tokenPatchSchema>;
export type TokenQuery = z.output<typeof tokenQuery>;
export type Token = z.output<typeof tokenSchema>;
export type IssuedToken = z.output<typeof issuedTokenSchema>;

export function presentToken(row: TokenRow): Token {
  return {
    id: row.id,
    kind: row.kind,
    hint: row.hint,
    description: row.description,
    setting: row.setting,
    role: row.role,
    reporter_id: row.reporterId,
    consumer_id: row.consumerId,
    created_at: timestamp(row.createdAt),
    expires_at: optionalTimestamp(row.expiresAt),
    revoked_at: optionalTimestamp(row.revokedAt),
  };
}
