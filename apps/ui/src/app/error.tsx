'use client';

import type { ReactNode } from 'react';
import { Failure, type FailureProps } from '@/components/page-error';

export default function RootError(props: FailureProps): ReactNode {
  return (
    <main className="m-auto p-4">
      <Failure {...props} />
    </main>
  );
}
