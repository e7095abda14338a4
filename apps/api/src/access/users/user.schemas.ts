import { z } from 'zod';
import type { User as UserRow } from '../../platform/generated/prisma/client.js';
import { id, name, time } from '../../platform/http/fields.js';
import { MAX_PASSWORD_LENGTH } from '../../platform/identity/password-limits.js';
import { ROLES } from '../../platform/identity/role.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';

export const role = z.enum(ROLES);

const password = z.string().min(8).max(MAX_PASSWORD_LENGTH).meta({ format: 'password' });

/** Only ever shown, so the form of `email` isn't checked: an odd one must not keep an OIDC user out. */
export const profile = {
  display_name: z.string().trim().max(255).optional(),
  email: z.string().trim().max(255).nullable().optional(),
};

export const newUserSchema = z
  .strictObject({ username: name, password, role, ...profile })
  .meta({ id: 'NewUser' });

export const userPatchSchema = z
  .strictObject({
    role,
    disabled: z.boolean(),
    password: password.describe('For local users only.'),
    ...profile,
  })
  .partial()
  .meta({ id: 'UserPatch' });

export const userSchema = z
  .object({
    id,
    username: z.string(),
    display_name: z.string(),
    email: z.string().nullable(),
    role,
    source: z.enum(['local', 'oidc']),
    disabled: z.boolean(),
    session_epoch: z
      .int()
      .describe('Goes up with a new password or a disabling. A session from an earlier one is over.'),
    created_at: time,
    last_sign_in_at: time.nullable(),
  })
  .meta({ id: 'User' });

export type NewUser = z.output<typeof newUserSchema>;
export type UserPatch = z.output<typeof userPatchSchema>;
export type User = z.output<typeof userSchema>;

export function presentUser(row: UserRow): User {
  return {
    id: row.id,
    username: row.username,
    display_name: row.displayName,
    email: row.email,
    role: row.role,
    source: row.oidcIssuer === null ? 'local' : 'oidc',
    disabled: row.disabled,
    session_epoch: row.sessionEpoch,
    created_at: timestamp(row.createdAt),
    last_sign_in_at: optionalTimestamp(row.lastSignInAt),
  };
}
