import type { Schemas } from '@irdb/client';
import { plural } from '@/components/format';

export function describeRetraction({ reports, subjects }: Schemas['Retraction']): string {
  if (reports === 0) return 'There were no such reports to retract. No list has changed.';
  return `Retracted ${plural(reports, 'report')} about ${plural(subjects, 'address', 'addresses')}.`;
}
