import { Injectable } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { Metric } from 'prom-client';
import type { Arrival } from '../../access/authentication/authenticator.js';
import { FailureLog } from '../../access/authentication/failure-log.js';
import type { AnyCaller } from '../../platform/identity/caller.js';
import { Log } from '../../platform/logging/log.js';

const NAME = 'irdb_http_request_duration_seconds';
const BOUNDS = [0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5, 60, Infinity];

interface Series {
  readonly labels: { readonly method: string; readonly route: string; readonly status: number };
  readonly counts: number[];
  seconds: number;
}

/** Times and logs every request. prom-client's own histogram would hash the labels each time. */
@Injectable()
export class RequestObserver {
  private readonly byRoute = new Map<string, Series[]>();

  constructor(
    private readonly log: Log,
    private readonly failures: FailureLog,
  ) {}

  /** Observes each request that Fastify answers. */
  attach(fastify: FastifyInstance): void {
    fastify.addHook('onResponse', (request, { statusCode, elapsedTime }, done) => {
      const { method, routeOptions, caller } = request;
      this.finished(request, method, routeOptions.url ?? 'unknown', statusCode, elapsedTime, caller);
      done();
    });
  }

  /** `route` is a pattern, never the URL: clients put tokens into those by mistake. */
  finished(
    request: Arrival,
    method: string,
    route: string,
    status: number,
    ms: number,
    caller: AnyCaller | undefined,
  ): void {
    this.failures.observe(request, method, route, status, caller);
    const series = this.seriesOf(method, route, status);
    const bucket = BOUNDS.findIndex((bound) => ms <= bound * 1000);
    series.counts[bucket] = (series.counts[bucket] ?? 0) + 1;
    series.seconds += ms / 1000;

    // The public routes, and reads, are logged at debug level only.
    const level = caller?.kind === 'admin' && method !== 'GET' ? 'info' : 'debug';
    if (!this.log.isLevelEnabled(level)) return;
    const tokenId = caller && 'tokenId' in caller ? caller.tokenId : undefined;
    this.log[level]({ ...series.labels, ms: Math.round(ms), token_id: tokenId }, 'request');
  }

  /** The times as a histogram, in the form that a prom-client registry reads. */
  toMetric(): Metric {
    const help = 'Requests by route pattern. Pulls that wait for a change include their wait.';
    const about = { name: NAME, help, type: 'histogram' };
    const get = (): object => ({ ...about, values: [...this.byRoute.values()].flat().flatMap(samplesOf) });
    return { ...about, get } as unknown as Metric;
  }

  private seriesOf(method: string, route: string, status: number): Series {
    let all = this.byRoute.get(route);
    if (!all) this.byRoute.set(route, (all = []));
    let series = all.find(({ labels }) => labels.status === status && labels.method === method);
    if (!series)
      all.push((series = { labels: { method, route, status }, counts: BOUNDS.map(() => 0), seconds: 0 }));
    return series;
  }
}

function samplesOf({ labels, counts, seconds }: Series): object[] {
  let total = 0;
  const buckets = BOUNDS.map((bound, at) => ({
    metricName: `${NAME}_bucket`,
    labels: { le: bound === Infinity ? '+Inf' : bound, ...labels },
    value: (total += counts[at] ?? 0),
  }));
  return [
    ...buckets,
    { metricName: `${NAME}_sum`, labels, value: seconds },
    { metricName: `${NAME}_count`, labels, value: total },
  ];
}
