'use client';

import type { Schemas } from '@irdb/client';
import type { ReactNode } from 'react';
import { durationOptions } from '@/components/duration-options';
import { Field, SelectField, type Option } from '@/components/field';
import { formatTime, plural } from '@/components/format';
import { Notice } from '@/components/notice';
import { ResultDialog } from '@/components/result-dialog';
import { Copyable } from '../tokens/copyable';
import { createCode } from './actions';
import { HostFields } from './host-fields';
import { Joined } from './joined';

const LIFETIMES = durationOptions([3600, 86_400, 7 * 86_400, 30 * 86_400], null, (span) => `In ${span}`);

interface Props {
  readonly policies: readonly Option[];
  /** The API as hosts reach it, as far as the console knows. */
  readonly url: string;
}

export function AddHost({ policies, url }: Props): ReactNode {
  const usual = policies.find(({ label }) => label === 'moderate');
  return (
    <ResultDialog
      trigger={{ children: 'Add host', variant: 'primary' }}
      title="Add host"
      isWide
      action={createCode}
      submit="Get the line"
      result={(code) => <Line code={code} />}
    >
      <p className="text-muted">
        You get one line to paste on a Debian or Ubuntu server. It installs the agent, which reports the
        server&apos;s attackers and drops everyone else&apos;s.
      </p>
      <Field
        name="url"
        label="Address of IRDB"
        type="url"
        defaultValue={url}
        hint="The API as the host reaches it. The line holds this address, and the host keeps it."
        spellCheck={false}
        required
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <HostFields policies={policies} policyId={usual?.value} mode="enforce" />
        <Field
          name="uses"
          label="Number of hosts"
          type="number"
          min={1}
          defaultValue={1}
          hint="More than one suits Ansible and cloud-init."
          required
        />
        <SelectField
          name="expires_at"
          label="Expires"
          options={LIFETIMES}
          hint="Hosts that have joined by then stay."
        />
      </div>
    </ResultDialog>
  );
}

function Line({ code }: { code: Schemas['IssuedHostCode'] }): ReactNode {
  return (
    <>
      <p>
        Run this line as root on {code.uses === 1 ? 'the' : 'each'} host. Copy it now: it can&apos;t be shown
        again.
      </p>
      <Copyable label="line" text={code.command} autoFocus />
      {code.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <p className="text-muted">
        It serves {plural(code.uses, 'host')} and expires at {formatTime(code.expires_at)}. Whoever has it can
        join, so keep it as you would a password.
      </p>
      <Joined code={code} />
    </>
  );
}
