import type { HostStatus } from '../src/fleet/host-status.js';

/** A host on which all is well, but for what is given. */
export function statusWith(
  firewall: Partial<HostStatus['firewall']> = {},
  rest: Partial<HostStatus> = {},
): HostStatus {
  return {
    running: true,
    version: '1.2.3',
    started_at: '2026-05-17T10:00:00Z',
    server: { url: 'https://irdb.example.org', name: 'web-1', reachable: true },
    firewall: {
      ...{ name: 'nftables', mode: 'enforce', etag: '"a"', entries: 120, in_sync: true },
      ...{ local_bans: 0, dropped: 7, observed: 1, ...firewall },
    },
    logs: [{ name: 'the journal', parsed: 40, unparsed: 0, problem: null }],
    detections: 1,
    last_detection: { address: '203.0.113.8', service: 'ssh', at: '2026-05-17T10:02:11Z' },
    unsent_reports: 0,
    problems: [],
    ...rest,
  };
}
