'use client';

import { createContext, use, useState, type ReactNode } from 'react';
import { formatRelative, formatTime } from './format';

/** When a page that keeps itself fresh last did so. Its times then age, although their values stay the same. */
export const RefreshedAt = createContext(0);

/** A moment relative to now, with the exact time on hover. `fallback` stands for null. */
export function Time({
  value,
  fallback = 'Never',
}: {
  value: string | null | undefined;
  fallback?: string;
}): ReactNode {
  return value ? <Relative key={value} value={value} /> : <span className="text-muted">{fallback}</span>;
}

function Relative({ value }: { value: string }): ReactNode {
  const [shownAt] = useState(Date.now);
  const now = Math.max(shownAt, use(RefreshedAt));
  return (
    <time dateTime={value} title={formatTime(value)} className="whitespace-nowrap" suppressHydrationWarning>
      {formatRelative(value, now)}
    </time>
  );
}
