import { describeVerdict, type Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { Card } from '@/components/card';
import { formatTime } from '@/components/format';
import { StatusBadge } from '../status-badge';

export function Verdicts({ verdicts }: { verdicts: readonly Schemas['Verdict'][] }): ReactNode {
  return (
    <Card title="Verdict by policy" isFlush>
      {verdicts.length === 0 && <p className="p-4 text-muted">There is no policy, so nothing is listed.</p>}
      <ul className="divide-y">
        {verdicts.map((verdict) => (
          <li
            key={verdict.policy_id}
            className="grid grid-cols-[1fr_auto] items-baseline gap-x-4 gap-y-1 px-4 py-3 md:grid-cols-[9rem_5.5rem_1fr]"
          >
            <span className="font-medium wrap-anywhere">{verdict.policy}</span>
            <span>
              <StatusBadge status={statusOf(verdict)} />
            </span>
            <p className="wrap-anywhere max-md:col-span-2">{describeVerdict(verdict, formatTime)}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function statusOf({
  listed,
  exemption,
  protected_by: protectedBy,
}: Schemas['Verdict']): Schemas['IpSummary']['status'] {
  if (listed) return 'listed';
  if (protectedBy) return 'protected';
  return exemption === 'allowlist' ? 'allowlisted' : 'unlisted';
}
