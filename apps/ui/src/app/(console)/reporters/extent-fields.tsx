'use client';

import { useState, type ReactNode } from 'react';
import { Field, SelectField } from '@/components/field';

const EXTENTS = [
  { value: 'since', label: 'Those since a time' },
  { value: 'all', label: 'All of them' },
];

/** The fields that `retractReports` reads. */
export function ExtentFields(): ReactNode {
  const [extent, setExtent] = useState('since');
  return (
    <>
      <SelectField
        name="extent"
        label="Which reports"
        options={EXTENTS}
        value={extent}
        onChange={({ target }) => setExtent(target.value)}
      />
      {extent === 'since' && <Field name="since" label="Since (UTC)" type="datetime-local" required />}
    </>
  );
}
