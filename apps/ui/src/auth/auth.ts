import { hash } from 'node:crypto';
import NextAuth from 'next-auth';
import { headers } from 'next/headers';
import { clientAddress } from '@/request/client-address';
import { originOf } from '@/request/origin';
import { settings } from '@/settings/settings';
import { logFailure, reasonOf, type Details } from './failure-log';
import { localProvider } from './local-provider';
import { admit, oidcProvider } from './oidc-provider';

declare module 'next-auth' {
  interface User {
    irdbId?: number;
    epoch?: number;
  }
  interface Session {
    irdbId?: number;
    epoch?: number;
  }
}

const SESSION_SECONDS = 12 * 3600;

/** A session holds the user's id and epoch, and its own end. The role is asked of the API at every request. */
export const { handlers, auth, signIn, signOut } = NextAuth(async () => {
  const config = settings();
  const requestHeaders = await headers();
  const isSecure = originOf(requestHeaders).startsWith('https:');
  // Cookies ignore ports, so two consoles on one host need different names.
  const instance = hash('sha256', `cookie name ${config.AUTH_SECRET}`).slice(0, 8);
  const address = clientAddress(requestHeaders);
  let redirected: Details | undefined;
  return {
    secret: config.AUTH_SECRET,
    trustHost: true,
    useSecureCookies: isSecure,
    cookies: { sessionToken: { name: `${isSecure ? '__Host-' : ''}irdb-${instance}.session-token` } },
    session: { strategy: 'jwt', maxAge: SESSION_SECONDS },
    pages: { signIn: '/sign-in', error: '/sign-in' },
    providers: config.OIDC_ISSUER ? [localProvider, oidcProvider(config)] : [localProvider],
    logger: {
      // next-auth tells only here why the provider sent the user back. The error that follows lacks the reason.
      debug(message, details) {
        if (message === 'OAuthCallbackError') redirected = details as Details;
      },
      error: (error) => logFailure(address, reasonOf(error, redirected)),
    },
    callbacks: {
      async signIn({ user, account, profile }) {
        if (account?.provider !== 'oidc') return true;
        const admission = await admit(config, profile ?? {}, account.id_token, address);
        if ('refusal' in admission) {
          logFailure(address, admission.reason);
          return `/sign-in?error=${admission.refusal}`;
        }
        Object.assign(user, { irdbId: admission.id, epoch: admission.session_epoch });
        return true;
      },
      jwt({ token, user, account }) {
        if (account)
          return { irdbId: user.irdbId, epoch: user.epoch, endsAt: Date.now() + SESSION_SECONDS * 1000 };
        // The session endpoint renews the cookie, so whoever held one could keep it alive for ever.
        return Date.now() < Number(token.endsAt) ? token : null;
      },
      session: ({ session, token }) => ({
        expires: session.expires,
        irdbId: token.irdbId as number | undefined,
        epoch: token.epoch as number | undefined,
      }),
    },
  };
});
