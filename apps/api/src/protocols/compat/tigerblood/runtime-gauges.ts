import { PerformanceObserver } from 'node:perf_hooks';
import type { Settings } from '../../../platform/settings/settings.js';

const NANOSECONDS_PER_MS = 1e6;

type Gauges = Record<string, number>;

/** Node's nearest equivalents of the Go runtime's figures, under the names and in the units of Tigerblood. */
export class RuntimeGauges {
  private readonly collections = { count: 0, pauseMs: 0, totalPauseMs: 0, lastAt: 0 };
  private readonly observer = new PerformanceObserver((list) => {
    for (const { startTime, duration } of list.getEntries()) {
      this.collections.count++;
      this.collections.pauseMs = duration;
      this.collections.totalPauseMs += duration;
      this.collections.lastAt = performance.timeOrigin + startTime + duration;
    }
  });

  constructor(private readonly settings: Settings) {
    if (settings.RUNTIME_MEM && settings.RUNTIME_GC) this.observer.observe({ entryTypes: ['gc'] });
  }

  read(): Gauges {
    const { RUNTIME_CPU, RUNTIME_MEM, RUNTIME_GC } = this.settings;
    return {
      // Go has a goroutine for each connection, timer or file operation that is waited on.
      ...(RUNTIME_CPU && { 'cpu.goroutines': process.getActiveResourcesInfo().length }),
      ...(RUNTIME_MEM && memoryGauges()),
      ...(RUNTIME_MEM && RUNTIME_GC && this.collectionGauges()),
    };
  }

  stop(): void {
    this.observer.disconnect();
  }

  private collectionGauges(): Gauges {
    const { count, pauseMs, totalPauseMs, lastAt } = this.collections;
    return {
      'mem.gc.count': count,
      'mem.gc.pause': Math.round(pauseMs * NANOSECONDS_PER_MS),
      'mem.gc.pause_total': Math.round(totalPauseMs * NANOSECONDS_PER_MS),
      'mem.gc.last': Math.round(lastAt * NANOSECONDS_PER_MS),
    };
  }
}

function memoryGauges(): Gauges {
  const { rss, heapUsed, heapTotal, external } = process.memoryUsage();
  return {
    'mem.alloc': heapUsed,
    'mem.sys': rss,
    'mem.othersys': external,
    'mem.heap.alloc': heapUsed,
    'mem.heap.inuse': heapUsed,
    'mem.heap.sys': heapTotal,
    // To StatsD, a gauge with a minus sign is a change.
    'mem.heap.idle': Math.max(0, heapTotal - heapUsed),
  };
}
