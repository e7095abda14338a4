import { z } from 'zod';
import { name } from '../../platform/http/fields.js';
import { MAX_PASSWORD_LENGTH } from '../../platform/identity/password-limits.js';
import { profile, role } from '../users/user.schemas.js';

/** Compared exactly, and so not even trimmed. */
const identifier = z.string().min(1).max(255);

/** The rules for new passwords don't apply: one that breaks them is simply wrong. */
export const localSignInSchema = z
  .strictObject({
    username: identifier,
    password: z.string().max(MAX_PASSWORD_LENGTH).meta({ format: 'password' }),
  })
  .meta({ id: 'LocalSignIn' });

export const oidcSignInSchema = z
  .strictObject({
    issuer: identifier,
    subject: identifier,
    username: name.describe('Used at the first sign-in only. One that is taken gets a suffix.'),
    role: role.nullable().describe("What the user's groups map to; null if they map to no role."),
    ...profile,
  })
  .meta({ id: 'OidcSignIn' });

export type LocalSignIn = z.output<typeof localSignInSchema>;
export type OidcSignIn = z.output<typeof oidcSignInSchema>;
