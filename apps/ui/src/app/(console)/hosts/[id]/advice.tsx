import type { ReactNode } from 'react';
import { Notice } from '@/components/notice';
import type { Host } from '../host';

const ADVICE: Readonly<Record<Host['attention'][number], { meaning: string; remedy: ReactNode }>> = {
  silent: {
    meaning: 'IRDB hears nothing from this host, so it may be neither reporting nor getting new entries.',
    remedy: (
      <>
        Check that it is up and can reach IRDB, then run <Command>irdb-agent status</Command> and{' '}
        <Command>systemctl status irdb-agent</Command> on it. If it is gone for good, remove it.
      </>
    ),
  },
  blind: {
    meaning:
      "This host has a log that it can't read or parse, or has none, so attacks on it may go unreported.",
    remedy: (
      <>
        Look at its logs below. Correct their paths or formats in{' '}
        <Command>/etc/irdb-agent/agent.toml</Command>, then run{' '}
        <Command>systemctl restart irdb-agent</Command>.
      </>
    ),
  },
  behind: {
    meaning:
      "This host's kernel doesn't hold the current list or mode, so it may let attackers in, or drop an address that was unbanned.",
    remedy: (
      <>
        Run <Command>irdb-agent status</Command> on it, which says whether pulling the list or loading it
        fails.
      </>
    ),
  },
};

/** What each sign of trouble means, and what to do about it. */
export function Advice({ host }: { host: Host }): ReactNode {
  return host.attention.map((sign) => (
    <Notice key={sign} tone={sign === 'silent' ? 'danger' : 'warning'}>
      <p className="font-medium">{ADVICE[sign].meaning}</p>
      <p>{ADVICE[sign].remedy}</p>
    </Notice>
  ));
}

export function Command({ children }: { children: string }): ReactNode {
  return <code className="font-mono text-[13px]">{children}</code>;
}
