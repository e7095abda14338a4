'use client';

import { CircleAlert, Lock, ServerOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, ButtonLink } from './button';
import { EmptyState } from './empty-state';

export interface PageErrorProps {
  readonly error: Error & { digest?: string };
}

/** Why a page could not be shown. `load` puts the API's status into the digest. */
export function PageError({ error }: PageErrorProps): ReactNode {
  const retry = <Button onClick={() => location.reload()}>Try again</Button>;
  const home = <ButtonLink href="/">Go to the dashboard</ButtonLink>;
  switch (error.digest) {
    case 'API_502':
    case 'API_503':
    case 'API_504':
      return (
        <EmptyState isPage icon={ServerOff} title="The IRDB API is not available" action={retry}>
          It may be starting, or it or its database may be down. Firewalls keep the last list that they
          pulled.
        </EmptyState>
      );
    case 'API_401':
      return (
        <EmptyState isPage icon={ServerOff} title="The API refuses the console" action={retry}>
          The console&apos;s service token is wrong or was revoked. Restart IRDB, or check UI_SERVICE_TOKEN.
        </EmptyState>
      );
    case 'API_403':
      return (
        <EmptyState isPage icon={Lock} title="Your role doesn't allow this" action={home}>
          Ask an admin if you need it.
        </EmptyState>
      );
    case 'API_400':
      return (
        <EmptyState isPage icon={CircleAlert} title="This link isn't valid" action={home}>
          A value in it was refused.
        </EmptyState>
      );
    default:
      return (
        <EmptyState isPage icon={CircleAlert} title="Something went wrong" action={retry}>
          The server&apos;s log has the cause{error.digest && `, under ${error.digest}`}.
        </EmptyState>
      );
  }
}
