import Link from 'next/link';
import type { ReactNode } from 'react';
import { load } from '@/bff/load';
import { api } from '@/bff/session';
import { Notice } from '@/components/notice';
import { hrefWith } from '@/request/query';
import { EntryDialog } from './entry-dialog';
import { isPublic } from './entry-state';
import { pathOf, type List } from './lists';

interface Props {
  readonly list: List;
  readonly address: string;
  readonly canChange: boolean;
}

/** Speaks up about the operator's own address, whichever page of entries is shown. */
export async function OwnAddressNotice({ list, address, canChange }: Props): Promise<ReactNode> {
  if (list === 'blocks') {
    const blocks = await countAround('blocks', address);
    if (blocks === 0) return null;
    const isAllowed = (await countAround('allowlist', address)) > 0;
    return (
      <Notice tone={isAllowed ? 'neutral' : 'warning'}>
        Your own address, {address}, is covered by{' '}
        <Link href={hrefWith('/blocks', { q: address })} prefetch={false} className="font-medium underline">
          {blocks === 1 ? 'a block' : `${blocks} blocks`}
        </Link>
        . {isAllowed ? 'The allowlist keeps it out of every list.' : 'Firewalls may lock you out.'}
      </Notice>
    );
  }
  if (!canChange || !isPublic(address) || (await countAround('allowlist', address)) > 0) return null;
  return (
    <Notice>
      <p className="pb-1">
        No entry covers your own address, {address}
        {(await isProtected(address))
          ? '. It is protected from reports and feeds, but a block could lock you out.'
          : ', so a report or a block could lock you out.'}
      </p>
      <EntryDialog
        list="allowlist"
        suggestion={{ cidr: address, reason: 'My own address' }}
        trigger={{ children: 'Allow my address', size: 'small' }}
        title="Allow my address"
        description="If your address changes from time to time, let the entry expire."
      />
    </Notice>
  );
}

async function isProtected(ip: string): Promise<boolean> {
  const client = await api();
  const detail = await load(client.GET('/api/v1/admin/ips/{ip}', { params: { path: { ip } } }));
  return detail.protected.length > 0;
}

/** The entries in force that cover an address. */
async function countAround(list: List, address: string): Promise<number> {
  const client = await api();
  const { total } = await load(client.GET(pathOf(list), { params: { query: { q: address, page_size: 1 } } }));
  return total;
}
