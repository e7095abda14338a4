import type { ReactNode } from 'react';
import { SelectField, type Option } from '@/components/field';
import { MODES, type Mode } from './host';

interface Props {
  readonly policies: readonly Option[];
  readonly policyId: Option['value'] | undefined;
  readonly mode: Mode;
}

/** What a host is told to do: by its code at first, and on its page later. */
export function HostFields({ policies, policyId, mode }: Props): ReactNode {
  return (
    <>
      <SelectField
        name="policy_id"
        label="Policy"
        options={[{ value: '', label: 'Choose a policy' }, ...policies]}
        defaultValue={policyId}
        hint="Decides what is on the host's list."
        required
      />
      <SelectField
        name="mode"
        label="Mode"
        options={Object.entries(MODES).map(([value, label]) => ({ value, label }))}
        defaultValue={mode}
        hint="Enforce drops packets from listed addresses. Observe only counts them."
      />
    </>
  );
}
