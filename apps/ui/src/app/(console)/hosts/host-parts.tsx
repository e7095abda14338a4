import type { ReactNode } from 'react';
import { Badge, type Tone } from '@/components/badge';
import { plural } from '@/components/format';
import { isHeard, MODES, type Host } from './host';

type State = readonly [label: string, tone: Tone];

const SIGNS: Readonly<Record<Host['attention'][number], State>> = {
  silent: ['Silent', 'danger'],
  blind: ['Blind', 'warning'],
  behind: ['Behind', 'warning'],
};

export function HostState({ host }: { host: Host }): ReactNode {
  return (
    <div className="flex flex-wrap gap-1">
      {statesOf(host).map(([label, tone]) => (
        <Badge key={label} tone={tone}>
          {label}
        </Badge>
      ))}
    </div>
  );
}

function statesOf(host: Host): State[] {
  if (host.attention.length > 0) return host.attention.map((sign) => SIGNS[sign]);
  if (!isHeard(host)) return [[host.last_seen_at ? 'Awaited' : 'Joining', 'neutral']];
  if (host.problems.length === 0) return [workOf(host)];
  return [workOf(host), [plural(host.problems.length, 'problem'), 'warning']];
}

/** It follows what the host says of its kernel, never what the console has asked of it. */
function workOf({ in_sync, applied_mode }: Host): State {
  if (!in_sync || applied_mode === null) return ['Catching up', 'neutral'];
  return applied_mode === 'enforce' ? ['Protected', 'success'] : ['Observing', 'accent'];
}

/** The mode as it was set here. */
export function HostMode({ host }: { host: Host }): ReactNode {
  return (
    <>
      {MODES[host.mode]}
      {host.applied_mode !== host.mode && (
        <div className="text-xs font-normal text-warning">Not applied yet</div>
      )}
    </>
  );
}

/** Whether the kernel holds the current list. */
export function KernelList({ host }: { host: Host }): ReactNode {
  if (!isHeard(host)) return <span className="text-muted">Unknown</span>;
  return host.in_sync ? 'Current' : <span className="whitespace-nowrap text-warning">Not current</span>;
}
