import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { FormDialog } from '@/components/dialog';
import type { Option } from '@/components/field';
import { formatNumber } from '@/components/format';
import { NameCell } from '@/components/name-cell';
import { rowTrigger } from '@/components/row-trigger';
import { ACTIONS_HEADER, RowActions, Table } from '@/components/table';
import { Time } from '@/components/time';
import { withdrawCode } from './actions';
import { MODES } from './host';

interface Props {
  readonly codes: readonly Schemas['HostCode'][];
  readonly policies: readonly Option[];
}

export function CodeTable({ codes, policies }: Props): ReactNode {
  return (
    <Card title="Codes that can still be used" isFlush>
      <Table
        label="Codes"
        isStacked
        rows={codes}
        keyOf={({ id }) => id}
        columns={[
          {
            header: 'Code',
            cell: ({ id, created_at }) => (
              <NameCell name={`#${id}`}>
                Made <Time value={created_at} />
              </NameCell>
            ),
          },
          { header: 'Joined', cell: ({ used, uses }) => `${formatNumber(used)} of ${formatNumber(uses)}` },
          { header: 'Mode', cell: ({ mode }) => MODES[mode] },
          {
            header: 'Policy',
            cell: ({ policy_id }) => (
              <div className="max-w-48 min-w-16 wrap-anywhere">
                {policies.find(({ value }) => value === policy_id)?.label}
              </div>
            ),
          },
          { header: 'Expires', cell: ({ expires_at }) => <Time value={expires_at} /> },
          { header: ACTIONS_HEADER, cell: ({ id }) => <Withdraw id={id} /> },
        ]}
        empty={null}
      />
    </Card>
  );
}

function Withdraw({ id }: { id: number }): ReactNode {
  return (
    <RowActions>
      <FormDialog
        trigger={rowTrigger('Withdraw', `code #${id}`)}
        title={`Withdraw code #${id}?`}
        description="Its line stops working at once. Hosts that have joined with it stay."
        action={withdrawCode.bind(null, id)}
        submit="Withdraw"
        submitVariant="danger"
      />
    </RowActions>
  );
}
