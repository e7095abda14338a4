import type { Mode } from '../firewall/firewall.js';

/** What has become of one log's lines since the start. Those of other programs count as neither. */
export interface LogStatus {
  readonly name: string;
  readonly parsed: number;
  readonly unparsed: number;
  /** Why attacks in it go unseen, if they do. */
  readonly problem: string | null;
}

/** What `irdb-agent status --json` prints, and heartbeats are made from. Counts run from the agent's start. */
export interface HostStatus {
  readonly running: true;
  readonly version: string;
  readonly started_at: string;
  readonly server: { readonly url: string; readonly name: string; readonly reachable: boolean };
  /** With no list in the kernel, `mode` and `etag` are null. */
  readonly firewall: {
    readonly name: string | null;
    readonly mode: Mode | null;
    readonly etag: string | null;
    readonly entries: number;
    readonly in_sync: boolean;
    readonly local_bans: number;
    readonly dropped: number;
    readonly observed: number;
  };
  readonly logs: readonly LogStatus[];
  readonly detections: number;
  readonly last_detection: { readonly address: string; readonly service: string; readonly at: string } | null;
  readonly unsent_reports: number;
  readonly problems: readonly string[];
}
