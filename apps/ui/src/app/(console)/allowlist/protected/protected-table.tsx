import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { ActionButton } from '@/components/action-button';
import { AddressLink } from '@/components/address-link';
import { Badge } from '@/components/badge';
import { FormDialog } from '@/components/dialog';
import { rowTrigger } from '@/components/row-trigger';
import { ACTIONS_HEADER, RowActions, Table } from '@/components/table';
import { Time } from '@/components/time';
import { removeProtectedAddress, restoreProtectedAddress } from './actions';

type Row = Schemas['ProtectedAddressStanding'];

interface Props {
  readonly rows: readonly Row[];
  readonly isEnabled: boolean;
  readonly canChange: boolean;
  readonly empty: ReactNode;
}

export function ProtectedTable({ rows, isEnabled, canChange, empty }: Props): ReactNode {
  const address = ({ cidr, listed, removed_at: removedAt }: Row): ReactNode => (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <AddressLink ip={cidr} />
      {removedAt && <Badge>Removed</Badge>}
      {listed && <Badge tone="danger">{isEnabled && !removedAt ? 'Blocked by hand' : 'Listed'}</Badge>}
    </div>
  );
  return (
    <Table
      label="Protected addresses"
      rows={rows}
      keyOf={({ id }) => id}
      isStacked
      columns={[
        { header: 'Address or network', cell: address },
        {
          header: 'Reason',
          cell: ({ reason }) => <p className="max-w-md wrap-anywhere first-letter:uppercase">{reason}</p>,
        },
        { header: 'Noted', from: 'md', cell: (row) => <Time value={row.created_at} /> },
        { header: 'Expires', cell: (row) => (row.removed_at ? '–' : <Time value={row.expires_at} />) },
        canChange && { header: ACTIONS_HEADER, cell: (row) => <Actions row={row} /> },
      ]}
      empty={empty}
    />
  );
}

function Actions({ row: { id, cidr, reason, removed_at: removedAt } }: { row: Row }): ReactNode {
  return (
    <RowActions>
      {removedAt ? (
        <ActionButton {...rowTrigger('Restore', cidr)} action={restoreProtectedAddress.bind(null, id)} />
      ) : (
        <FormDialog
          trigger={rowTrigger('Remove', cidr)}
          title={`Stop protecting ${cidr}?`}
          description={`It is ${reason}. Reports and feeds can then list it, unless it is protected for another reason too. It stays removed until someone restores it.`}
          action={removeProtectedAddress.bind(null, id)}
          submit="Remove"
          submitVariant="danger"
        />
      )}
    </RowActions>
  );
}
