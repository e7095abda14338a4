import type { ReactNode } from 'react';
import { Field } from '@/components/field';
import { FilterChoice } from '@/components/filters';
import type { Query } from '@/request/query';
import { ACTOR_KINDS } from './audit-row';

const ACTORS = Object.entries(ACTOR_KINDS).map(([value, label]) => ({ value, label }));

const ENTITY_TYPES = Object.entries({
  ip: 'Address',
  allowlist_entry: 'Allowlist entry',
  block: 'Block',
  category: 'Category',
  consumer: 'Consumer',
  compat_credential: 'Credential',
  email: 'Email address',
  feed: 'Feed',
  host: 'Host',
  host_code: 'Host code',
  job: 'Job',
  policy: 'Policy',
  recovery: 'Rate of recovery',
  reporter: 'Reporter',
  reputation: 'Reputation import',
  scoring_script: 'Script',
  token: 'Token',
  user: 'User',
}).map(([value, label]) => ({ value, label }));

export function AuditFilters({ query }: { query: Query }): ReactNode {
  const text = { autoCapitalize: 'none', spellCheck: false };
  const time = (name: string, label: string): ReactNode => (
    <div className="max-sm:col-span-2">
      <Field name={name} label={label} type="datetime-local" defaultValue={query[name]?.slice(0, 16)} />
    </div>
  );
  return (
    <>
      <FilterChoice name="actor_kind" label="Actor kind" options={ACTORS} query={query} />
      <Field name="actor_id" label="Actor id" inputMode="numeric" defaultValue={query.actor_id} />
      <FilterChoice name="entity_type" label="Entity type" options={ENTITY_TYPES} query={query} />
      <Field {...text} name="entity_id" label="Entity id or address" defaultValue={query.entity_id} />
      <div className="max-md:col-span-2">
        <Field
          {...text}
          name="action"
          label="Action"
          placeholder="Such as ip.unbanned"
          defaultValue={query.action}
        />
      </div>
      {time('from', 'From (UTC)')}
      {time('to', 'To (UTC)')}
    </>
  );
}
