import 'server-only';
import type { IrdbClient } from '@irdb/client';
import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import { auth } from '@/auth/auth';
import type { User } from '@/auth/roles';
import { clientAddress } from '@/request/client-address';
import { hrefWith } from '@/request/query';
import { PATH_HEADER, returnPath } from '@/request/return-path';
import { load } from './load';
import { serviceClient } from '@/service-client';

/** The signed-in user as the API knows it at this request, or undefined if the session is over. */
export const sessionUser = cache(async (): Promise<User | undefined> => {
  const session = await auth();
  if (!session?.irdbId) return undefined;
  const reply = serviceClient(undefined).GET('/api/v1/auth/users/{id}', {
    params: { path: { id: session.irdbId } },
  });
  if ((await reply).response.status === 404) return undefined;
  const user = await load(reply);
  return user.session_epoch === session.epoch ? user : undefined;
});

/** The same, where anyone else is sent to sign in. */
export async function currentUser(): Promise<User> {
  const user = await sessionUser();
  if (user) return user;
  const next = returnPath((await headers()).get(PATH_HEADER));
  redirect(hrefWith('/sign-in', { next: next === '/' ? undefined : next }));
}

/** A client that acts for the signed-in user, whose id comes from the encrypted session alone. */
export async function api(): Promise<IrdbClient> {
  const { id } = await currentUser();
  return serviceClient({ id, address: clientAddress(await headers()) });
}
