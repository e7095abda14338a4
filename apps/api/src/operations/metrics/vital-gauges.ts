import { Gauge, type Registry } from 'prom-client';
import type { VitalSigns } from '../stats/vitals.js';

type Show = (signs: VitalSigns) => void;

/** Registers a gauge for each vital sign, and returns the function that sets them all. */
export function vitalGauges(registry: Registry): Show {
  /** One series for each reporter, consumer, host, feed or job, labelled with its name. */
  function gauge<Kind extends keyof VitalSigns>(
    kind: Kind,
    suffix: string,
    help: string,
    value: (each: VitalSigns[Kind][number]) => number | boolean,
  ): Show {
    const label = kind.slice(0, -1);
    // Prometheus gives every series a `job` label of its own.
    const labelName = label === 'job' ? 'name' : label;
    const name = `irdb_${label}_${suffix}`;
    const metric = new Gauge({ name, help, labelNames: [labelName], registers: [registry] });
    return (signs) => {
      metric.reset();
      for (const each of signs[kind]) metric.set({ [labelName]: each.name }, Number(value(each)));
    };
  }

  const gauges = [
    gauge('reporters', 'last_report_timestamp_seconds', 'Its last report; 0 if none.', (reporter) =>
      seconds(reporter.last_report_at),
    ),
    gauge('reporters', 'quiet', 'Whether it has been silent for too long.', (reporter) => reporter.quiet),
    gauge(
      'reporters',
      'limit_reached',
      'Whether it is at a limit, or was refused by one in the last day.',
      (reporter) => reporter.limit_reached !== null,
    ),
    gauge('consumers', 'last_pull_timestamp_seconds', 'Its last pull or check; 0 if none.', (consumer) =>
      seconds(consumer.last_pull_at),
    ),
    gauge('consumers', 'quiet', 'Whether it has been silent for too long.', (consumer) => consumer.quiet),
    gauge('hosts', 'last_seen_timestamp_seconds', 'Its last heartbeat; 0 if none.', (host) =>
      seconds(host.last_seen_at),
    ),
    gauge('hosts', 'in_sync', 'Whether its kernel holds the current list.', (host) => host.in_sync),
    gauge('hosts', 'silent', 'Whether its heartbeats have stopped.', (host) =>
      host.attention.includes('silent'),
    ),
    gauge('hosts', 'blind', 'Whether it reads no log, or fails to read one.', (host) =>
      host.attention.includes('blind'),
    ),
    gauge('hosts', 'behind', 'Whether it stays on an old list, or in the wrong mode.', (host) =>
      host.attention.includes('behind'),
    ),
    gauge('feeds', 'entries', 'Entries in its last good copy.', (feed) => feed.entries),
    gauge('feeds', 'failing', 'Whether it is enabled and its last refresh failed.', (feed) => feed.failing),
    gauge('jobs', 'last_success_timestamp_seconds', 'The end of its last good run; 0 if none.', (job) =>
      seconds(job.last_success_at),
    ),
    gauge('jobs', 'failing', 'Whether its last finished run failed.', (job) => job.failing),
  ];
  return (signs) => gauges.forEach((show) => show(signs));
}

function seconds(time: string | null): number {
  return time === null ? 0 : Date.parse(time) / 1000;
}
