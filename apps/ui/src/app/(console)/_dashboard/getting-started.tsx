import clsx from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { TONES } from '@/components/badge';
import { ButtonLink } from '@/components/button';
import { Card } from '@/components/card';

export interface Progress {
  readonly hasReport: boolean;
  readonly hasAllowlist: boolean;
  readonly hasPull: boolean;
}

const STEPS = [
  {
    goal: 'hasReport',
    title: 'Send a first report',
    text: 'A reporter is a server that tells IRDB about abuse. Give it a token, and run irdb-agent on its logs, use the fail2ban action, or call the API.',
    href: '/reporters',
    link: 'Go to reporters',
  },
  {
    goal: 'hasAllowlist',
    title: 'Allow your own address',
    text: 'The allowlist beats every report, ban and feed, so no list can lock you out. Do this before the firewall.',
    href: '/allowlist',
    link: 'Go to the allowlist',
  },
  {
    goal: 'hasPull',
    title: 'Connect a firewall',
    text: 'A consumer is a firewall or proxy that pulls the list of one policy. This is done at its first pull.',
    href: '/consumers',
    link: 'Go to consumers',
  },
] as const;

export function GettingStarted({ progress }: { progress: Progress }): ReactNode {
  const count = `${STEPS.filter(({ goal }) => progress[goal]).length} of ${STEPS.length} done`;
  return (
    <Card title="Getting started" action={<span className="text-muted">{count}</span>} isFlush>
      <div className="flex flex-wrap items-center gap-x-6 gap-y-3 border-b p-4">
        <div className="flex-1 basis-72 space-y-1">
          <h3 className="font-medium">Add a host</h3>
          <p className="text-muted">
            Paste one line on a Debian or Ubuntu server, and it reports its attackers and drops everyone
            else&apos;s. To connect a router, a proxy or an application, take the steps below.
          </p>
        </div>
        <ButtonLink href="/hosts" variant="primary">
          Go to hosts
        </ButtonLink>
      </div>
      <ol className="grid max-md:divide-y md:grid-cols-3 md:divide-x">
        {STEPS.map((step, position) => (
          <li key={step.goal} className="flex flex-col items-start gap-2 p-4">
            <h3 className="flex items-center gap-2 font-medium">
              <span
                className={clsx(
                  'grid size-6 place-items-center rounded-full text-xs',
                  progress[step.goal] ? TONES.success : TONES.accent,
                )}
              >
                {progress[step.goal] ? (
                  <Check role="img" aria-label="Done:" className="size-3.5" />
                ) : (
                  position + 1
                )}
              </span>
              {step.title}
            </h3>
            <p className="mb-1 flex-1 text-muted">{step.text}</p>
            <ButtonLink href={step.href} size="small">
              {step.link}
            </ButtonLink>
          </li>
        ))}
      </ol>
    </Card>
  );
}
