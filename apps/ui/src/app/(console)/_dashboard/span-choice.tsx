import Link from 'next/link';
import type { ReactNode } from 'react';
import { hrefWith } from '@/request/query';
import { SPANS, type Span } from './spans';

export function SpanChoice({ path, current }: { path: string; current: Span }): ReactNode {
  return (
    <nav aria-label="Time span" className="flex rounded-lg bg-sunken p-0.5">
      {SPANS.map(({ key, label }) => (
        <Link
          key={key}
          href={hrefWith(path, { span: key })}
          prefetch={false}
          scroll={false}
          aria-current={key === current.key}
          className="rounded-md px-2.5 py-1 text-[13px] font-medium text-muted hover:text-ink aria-[current=true]:bg-surface aria-[current=true]:text-ink aria-[current=true]:shadow-xs"
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
