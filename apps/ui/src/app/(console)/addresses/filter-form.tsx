import type { ReactNode } from 'react';
import { Field, type Option } from '@/components/field';
import { FilterChoice, Filters } from '@/components/filters';
import type { Query } from '@/request/query';

const STATUSES = [
  { value: 'listed', label: 'Listed' },
  { value: 'unlisted', label: 'Not listed' },
  { value: 'allowlisted', label: 'Allowlisted' },
  { value: 'protected', label: 'Protected' },
  { value: 'blocked', label: 'Blocked by hand' },
  { value: 'reviewed', label: 'Reviewed' },
];

interface Props {
  readonly query: Query;
  readonly problems: Readonly<Record<string, string>> | undefined;
  readonly categories: readonly Option[];
  readonly countries: readonly Option[];
}

export function FilterForm({ query, problems, categories, countries }: Props): ReactNode {
  return (
    <Filters
      path="/addresses"
      query={query}
      problems={problems}
      className="xl:grid-cols-[2fr_repeat(3,1.3fr)_repeat(2,5.5rem)_auto]"
    >
      <div className="max-xl:col-span-2">
        <Field
          name="q"
          label="Address or CIDR"
          defaultValue={query.q}
          spellCheck={false}
          autoCapitalize="none"
        />
      </div>
      <FilterChoice name="status" label="Status" options={STATUSES} query={query} />
      <FilterChoice name="category" label="Category" options={categories} query={query} />
      <div className="max-md:col-span-2">
        <FilterChoice name="country" label="Country" options={countries} query={query} />
      </div>
      <Field name="min_score" label="Min score" inputMode="decimal" defaultValue={query.min_score} />
      <Field name="max_score" label="Max score" inputMode="decimal" defaultValue={query.max_score} />
      <input type="hidden" name="sort" value={query.sort ?? ''} />
      <input type="hidden" name="order" value={query.order ?? ''} />
    </Filters>
  );
}
