'use client';

import type { Schemas } from '@irdb/client';
import { use, useEffect, useState, type ReactNode } from 'react';
import { NameLinks } from '@/components/name-links';
import { Notice } from '@/components/notice';
import { RefreshedAt } from '@/components/time';
import { hostHref } from '@/request/query';
import { joinedWith, type Joiner } from './actions';

const SHOWN = 10;

/** The hosts that have lately joined with a code. The table behind the dialog may have them on another page. */
export function Joined({ code: { id, created_at } }: { code: Schemas['HostCode'] }): ReactNode {
  const refreshedAt = use(RefreshedAt);
  const [hosts, setHosts] = useState<readonly Joiner[]>([]);

  useEffect(() => {
    joinedWith({ id, created_at }).then(
      (result) => result.ok && setHosts(result.data),
      // The page says so when it can't be refreshed.
      () => undefined,
    );
  }, [id, created_at, refreshedAt]);

  if (hosts.length === 0) return <Notice tone="neutral">No host has joined with it yet.</Notice>;
  return (
    <Notice tone="success">
      Joined: <NameLinks items={hosts.slice(0, SHOWN)} hrefOf={hostHref} />
      {hosts.length > SHOWN && ', and more'}
    </Notice>
  );
}
