'use client';

import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/button';
import { Dialog, FormDialog } from '@/components/dialog';
import { CheckboxField, Field, type Option } from '@/components/field';
import { Form } from '@/components/form';
import { Notice } from '@/components/notice';
import { ExtentFields } from '../../reporters/extent-fields';
import { removeHost, updateHost } from '../actions';
import type { Host } from '../host';
import { HostFields } from '../host-fields';
import { Command } from './advice';

export function EditHost({ host, policies }: { host: Host; policies: readonly Option[] }): ReactNode {
  return (
    <FormDialog
      trigger={{ children: 'Edit' }}
      title={`Edit ${host.name}`}
      action={(form) => updateHost(host.id, form)}
      submit="Save"
    >
      <Field name="name" label="Name" defaultValue={host.name} required />
      <HostFields policies={policies} policyId={host.policy_id} mode={host.mode} />
    </FormDialog>
  );
}

export function RemoveHost({ host: { id, name, reporter_id } }: { host: Host }): ReactNode {
  const router = useRouter();
  return (
    <Dialog
      trigger={{ children: 'Remove' }}
      title={`Remove ${name}?`}
      description="Its tokens are revoked at once. To come back, it needs a new line."
    >
      {(close) => (
        <Form
          action={(form) => removeHost({ id, name, reporter_id }, form)}
          submit="Remove"
          submitVariant="danger"
          onDone={() => router.replace('/hosts')}
          secondary={<Button onClick={close}>Cancel</Button>}
        >
          <Notice>
            The host keeps its last list until you run <Command>irdb-agent uninstall</Command> on it. No unban
            reaches it any more.
          </Notice>
          <Retraction />
        </Form>
      )}
    </Dialog>
  );
}

function Retraction(): ReactNode {
  const [isWanted, setWanted] = useState(false);
  return (
    <>
      <CheckboxField
        name="retract"
        label="Retract its reports"
        hint="For a host that was broken into, or reported wrongly. Addresses that were listed only because of them leave every list. This can't be undone."
        checked={isWanted}
        onChange={({ target }) => setWanted(target.checked)}
      />
      {isWanted && <ExtentFields />}
    </>
  );
}
