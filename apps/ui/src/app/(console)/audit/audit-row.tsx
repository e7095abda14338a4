import type { Schemas } from '@irdb/client';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AddressLink } from '@/components/address-link';
import { EmailLink } from '@/components/email-link';
import { hostHref, hrefWith } from '@/request/query';
import { Changes } from './changes';

type AuditEntry = Schemas['AuditEntry'];

export const ACTOR_KINDS = {
  user: 'User',
  'admin-token': 'Admin token',
  'compat-credential': 'API key or Hawk',
  system: 'System',
};

/** Of these there is only one, so its id says nothing. */
const SOLE_ENTITIES: Readonly<Record<string, string>> = {
  recovery: 'Rate of recovery',
  reputation: 'Reputations',
};

/** For the actions whose names don't tell all that they did. */
const EXPLANATIONS: Readonly<Record<string, string>> = {
  'ip.reputation_set': 'Set through the iprepd or Tigerblood routes.',
  'ip.forgotten': 'Its reputation and scores were removed. A manual block stays.',
  'email.reputation_set': 'Set through the iprepd routes.',
  'email.forgotten': 'Unbanned, or deleted through the iprepd routes.',
  'host_code.created': 'A line with which hosts can join was made.',
  'host_code.deleted': 'Withdrawn. Hosts that had joined with it stay.',
  'host.joined': 'It traded a code for a reporter, a consumer and their tokens.',
  'host.deleted': 'Its tokens were revoked. Its reporter stays, and its reports keep counting.',
  'host.left':
    'It removed itself, and its tokens were revoked. Its reporter stays, and its reports keep counting.',
};

export function AuditRow({ entry }: { entry: AuditEntry }): ReactNode {
  const { at, action, actor_kind, actor_id, source_ip } = entry;
  return (
    <li className="grid gap-x-6 gap-y-1.5 px-4 py-3 wrap-anywhere md:grid-cols-[11.5rem_13rem_minmax(0,1fr)]">
      <time dateTime={at} className="text-[13px] leading-5 text-muted tabular-nums">
        {at.slice(0, 19).replace('T', ' ')} UTC
      </time>
      <div className="flex flex-wrap items-baseline gap-x-2 md:block">
        <FilterLink filter={{ actor_kind, actor_id: actor_id ?? undefined }}>{entry.actor_name}</FilterLink>
        <p className="text-xs text-muted">
          {ACTOR_KINDS[actor_kind]}
          {source_ip && (
            <>
              {' '}
              from <AddressLink ip={source_ip} />
            </>
          )}
        </p>
      </div>
      <div className="space-y-1">
        <p className="flex flex-wrap items-baseline gap-x-2">
          <FilterLink filter={{ action }}>{action}</FilterLink>
          <Entity entry={entry} />
        </p>
        {EXPLANATIONS[action] && <p className="text-xs text-muted">{EXPLANATIONS[action]}</p>}
        <Changes entry={entry} />
      </div>
    </li>
  );
}

/** An address or a host leads to its page, and anything else to its own history. */
function Entity({ entry: { entity_type, entity_id, before, after } }: { entry: AuditEntry }): ReactNode {
  if (entity_type === 'email') return <EmailLink email={entity_id} />;
  const { cidr, name, slug, username } = { ...before, ...after };
  const address = entity_type === 'ip' ? entity_id : cidr;
  if (typeof address === 'string') return <AddressLink ip={address} />;
  const label = SOLE_ENTITIES[entity_type] ?? name ?? slug ?? username;
  const href =
    entity_type === 'host' && after ? hostHref(entity_id) : hrefWith('/audit', { entity_type, entity_id });
  return (
    <Link href={href} prefetch={false} className="link">
      {typeof label === 'string' ? label : entity_id.replace(/^\d+$/, '#$&')}
    </Link>
  );
}

function FilterLink({
  filter,
  children,
}: {
  filter: Parameters<typeof hrefWith>[1];
  children: string;
}): ReactNode {
  return (
    <Link
      href={hrefWith('/audit', filter)}
      prefetch={false}
      title="Show only these"
      className="font-medium hover:underline"
    >
      {children}
    </Link>
  );
}
