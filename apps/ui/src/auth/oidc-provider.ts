import { IrdbError, unwrap } from '@irdb/client';
import type { Profile } from 'next-auth';
import type { OIDCConfig } from 'next-auth/providers';
import { serviceClient } from '@/service-client';
import type { Settings } from '@/settings/settings';
import { doubtGroups, roleFromGroups, type Refusal } from './groups';
import type { Role, User } from './roles';

/** The scopes come with each sign-in; see `oidcScopes`. */
export function oidcProvider(settings: Settings): OIDCConfig<Profile> {
  return {
    id: 'oidc',
    name: settings.OIDC_NAME,
    type: 'oidc',
    issuer: settings.OIDC_ISSUER,
    clientId: settings.OIDC_CLIENT_ID,
    clientSecret: settings.OIDC_CLIENT_SECRET,
    checks: ['pkce', 'state', 'nonce'],
    // Asks the user-info endpoint too: some providers put groups only there, others only in the ID token.
    idToken: false,
  };
}

/** Signs the provider's user in at the API. Returns the API's user, or why not. */
export async function admit(
  settings: Settings,
  userInfo: Profile,
  idToken: string | undefined,
  address: string | undefined,
): Promise<User | Refusal> {
  // next-auth has validated the token by now.
  const signed = JSON.parse(
    Buffer.from(idToken?.split('.')[1] ?? '', 'base64url').toString() || '{}',
  ) as Profile;
  const claims = { ...userInfo, ...signed };
  if (!signed.sub || signed.sub !== userInfo.sub)
    return { refusal: 'AccessDenied', reason: 'the ID token and the user info are of different subjects' };
  // What the user info says of one address must not vouch for another in the token.
  if (claims.email !== userInfo.email) claims.email_verified = signed.email_verified;

  const named = ({ refusal, reason }: Refusal): Refusal => ({
    refusal,
    reason: `subject ${signed.sub}: ${reason}`,
  });
  const doubt = doubtGroups(claims, settings.OIDC_GROUPS_CLAIM, settings.OIDC_ASSUME_EMAIL_VERIFIED);
  if (doubt) return named(doubt);

  const body = {
    issuer: settings.OIDC_ISSUER ?? '',
    subject: signed.sub,
    username: claims.preferred_username || claims.email || signed.sub,
    display_name: claims.name?.slice(0, 255) || undefined,
    email: claims.email || undefined,
    role: roleFromGroups(claims, settings.OIDC_GROUPS_CLAIM, {
      admin: settings.OIDC_ADMIN_GROUPS,
      operator: settings.OIDC_OPERATOR_GROUPS,
      viewer: settings.OIDC_VIEWER_GROUPS,
    }),
  };
  try {
    return await unwrap(serviceClient({ address }).POST('/api/v1/auth/oidc', { body }));
  } catch (error) {
    return named(refusalOf(error, body.role));
  }
}

function refusalOf(error: unknown, role: Role | null): Refusal {
  const status = error instanceof IrdbError ? error.status : 503;
  if (status !== 403) {
    const refusal = status === 400 || status === 409 ? 'AccessDenied' : 'unavailable';
    return { refusal, reason: `the API answered: ${(error as Error).message}` };
  }
  return role
    ? { refusal: 'UserDisabled', reason: 'the user is disabled; an admin can enable it under Users' }
    : { refusal: 'AccessDenied', reason: "none of the user's groups maps to a role" };
}
