'use client';

import type { ReactNode } from 'react';
import { PageError, type PageErrorProps } from '@/components/page-error';

export default function RootError(props: PageErrorProps): ReactNode {
  return (
    <main className="m-auto p-4">
      <PageError {...props} />
    </main>
  );
}
