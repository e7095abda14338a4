'use client';

import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import type { ActionResult } from '@/bff/action-result';
import type { DialogProps } from '@/components/dialog';
import { Notice } from '@/components/notice';
import { ResultDialog } from '@/components/result-dialog';
import { Copyable } from './copyable';
import type { Issued } from './issue';

interface Props extends Pick<DialogProps, 'trigger' | 'title'> {
  readonly action: (form: FormData) => Promise<ActionResult<Issued>>;
  /** What the result calls it, if not "token". */
  readonly noun?: string;
  readonly children: ReactNode;
}

/** A form that makes a token, and then the only place that ever shows it. */
export function TokenDialog({ noun = 'token', ...props }: Props): ReactNode {
  return (
    <ResultDialog
      {...props}
      isWide
      submit="Create"
      result={(issued) => <ShownOnce {...issued} noun={noun} />}
    />
  );
}

function ShownOnce({ token, snippets, noun }: Issued & { noun: string }): ReactNode {
  return (
    <>
      <Notice tone="success">Created. Copy the {noun} now: it can&apos;t be shown again.</Notice>
      <Copyable label={noun} text={token} autoFocus />
      <Tabs.Root defaultValue={snippets[0]?.title} className="space-y-3">
        <Tabs.List aria-label="Ways to use it" className="flex flex-wrap gap-x-4 border-b">
          {snippets.map(({ title }) => (
            <Tabs.Trigger
              key={title}
              value={title}
              className="-mb-px h-9 border-b-2 border-transparent px-1 font-medium text-muted hover:text-ink aria-selected:border-accent aria-selected:text-accent"
            >
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {snippets.map(({ title, note, code }) => (
          <Tabs.Content key={title} value={title} className="space-y-2">
            <Copyable label="snippet" text={code} />
            <p className="text-xs text-muted wrap-anywhere">{note}</p>
          </Tabs.Content>
        ))}
      </Tabs.Root>
    </>
  );
}
