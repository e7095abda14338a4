import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { Badge } from '@/components/badge';

const LOOKS = {
  listed: { tone: 'danger', label: 'Listed' },
  allowlisted: { tone: 'success', label: 'Allowlisted' },
  protected: { tone: 'success', label: 'Protected' },
  unlisted: { tone: 'neutral', label: 'Not listed' },
} as const;

export function StatusBadge({ status }: Pick<Schemas['IpSummary'], 'status'>): ReactNode {
  const { tone, label } = LOOKS[status];
  return <Badge tone={tone}>{label}</Badge>;
}
