import { IrdbError, unwrap } from '@irdb/client';
import { LoginThrottle } from '@irdb/serving';
import { CredentialsSignin } from 'next-auth';
import Credentials from 'next-auth/providers/credentials';
import { serviceClient } from '@/service-client';
import { clientAddress } from '@/request/client-address';
import type { User } from './roles';

/** Next bundles this file for the sign-in form and for the auth routes, and both must share the count. */
const throttle = ((globalThis as { irdbLoginThrottle?: LoginThrottle }).irdbLoginThrottle ??=
  new LoginThrottle());

/** `code` is `credentials`, `busy`, `unavailable`, or `locked:` and the seconds left. */
class Refusal extends CredentialsSignin {
  constructor(override code: string) {
    super();
  }
}

export const localProvider = Credentials({
  credentials: { username: {}, password: {} },
  async authorize({ username, password }, request) {
    if (typeof username !== 'string' || typeof password !== 'string') throw new Refusal('credentials');
    const address = clientAddress(request.headers);
    const { user, lockedSeconds } = await throttle.attempt(username, address, () =>
      verify(username, password, address),
    );
    if (!user) throw new Refusal(lockedSeconds > 0 ? `locked:${lockedSeconds}` : 'credentials');
    return { irdbId: user.id, epoch: user.session_epoch };
  },
});

async function verify(
  username: string,
  password: string,
  address: string | undefined,
): Promise<User | undefined> {
  try {
    return await unwrap(
      serviceClient({ address }).POST('/api/v1/auth/local', { body: { username, password } }),
    );
  } catch (error) {
    if (error instanceof IrdbError && (error.status === 400 || error.status === 403)) return undefined;
    throw new Refusal(error instanceof IrdbError && error.status === 429 ? 'busy' : 'unavailable');
  }
}
