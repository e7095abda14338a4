'use client';

import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { Notice } from '@/components/notice';
import { ResultDialog } from '@/components/result-dialog';
import { rowTrigger } from '@/components/row-trigger';
import { retractReports } from './actions';
import { ExtentFields } from './extent-fields';
import { describeRetraction } from './retraction';

export function RetractDialog({ id, name }: { id: number; name: string }): ReactNode {
  return (
    <ResultDialog
      trigger={rowTrigger('Retract', `reports of ${name}`)}
      title={`Retract reports of ${name}?`}
      action={(form) => retractReports(id, form)}
      submit="Retract"
      submitVariant="danger"
      result={outcome}
    >
      <p className="text-muted">
        They stop counting, and addresses that were listed only because of them leave every list. This
        can&apos;t be undone.
      </p>
      <ExtentFields />
      <Notice>
        Later reports count as usual. To stop those too, first set its trust to 0 or revoke its tokens.
      </Notice>
    </ResultDialog>
  );
}

function outcome(retraction: Schemas['Retraction']): ReactNode {
  return (
    <Notice tone={retraction.reports === 0 ? 'warning' : 'success'}>{describeRetraction(retraction)}</Notice>
  );
}
