'use server';

import { unwrap, type Schemas } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { outlastingUnban } from './listing';

export async function ban(ip: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/ips/{ip}/ban', { params: { path: { ip } } })),
    (detail) => `Banned ${detail.subject}. ${whoLists(detail)}`,
  );
}

export async function unban(ip: string): Promise<ActionResult> {
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/ips/{ip}/unban', { params: { path: { ip } } })),
    (detail) => {
      const causes = outlastingUnban(detail);
      return causes
        ? `Unbanned ${detail.subject}, but it is still listed through ${causes}.`
        : `Unbanned ${detail.subject}. ${whoLists(detail)}`;
    },
  );
}

export async function review(ip: string, reviewed: boolean): Promise<ActionResult> {
  return attempt(
    (api) =>
      unwrap(api.POST('/api/v1/admin/ips/{ip}/reviewed', { params: { path: { ip } }, body: { reviewed } })),
    (detail) => `Marked ${detail.subject} as ${reviewed ? '' : 'not '}reviewed. ${whoLists(detail)}`,
  );
}

export async function allow(cidr: string, form: FormData): Promise<ActionResult> {
  const values = new FormValues(form);
  const body = { cidr, reason: values.text('reason'), expires_at: values.expiry('expires_at') };
  return attempt(
    (api) => unwrap(api.POST('/api/v1/admin/allowlist', { body })),
    (entry) => `Added ${entry.cidr} to the allowlist.`,
  );
}

function whoLists({ policies, status }: Schemas['IpDetail']): string {
  if (status === 'protected') return 'It is a protected address, so only a manual block can list it.';
  if (status === 'allowlisted') return 'The allowlist keeps it off every list.';
  const names = policies.filter(({ listed }) => listed).map(({ policy }) => policy);
  return names.length > 0
    ? `It is listed by ${new Intl.ListFormat('en').format(names)}.`
    : 'No policy lists it.';
}
