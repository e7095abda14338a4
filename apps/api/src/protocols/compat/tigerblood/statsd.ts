import type { SocketOptions } from 'node:dgram';
import dns from 'node:dns/promises';
import { isIP } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { StatsD } from 'hot-shots';
import type { Log } from '../../../platform/logging/log.js';
import type { Settings } from '../../../platform/settings/settings.js';
import { RuntimeGauges } from './runtime-gauges.js';

/** Fits an Ethernet frame. */
const PACKET_BYTES = 1400;
const LOOKUP_INTERVAL_MS = 30_000;
const WARNING_INTERVAL_MS = 600_000;
const CLOSE_TIMEOUT_MS = 1000;

export interface StatsdSender {
  close(): Promise<void>;
}

/** Sends metrics if `STATSD_ADDR` is set. What can't be sent is dropped, and no request waits for it. */
export function startStatsd(
  fastify: FastifyInstance,
  settings: Settings,
  log: Log,
): StatsdSender | undefined {
  if (!settings.STATSD_ADDR) return undefined;
  const { host, port } = settings.STATSD_ADDR;

  let quietUntil = 0;
  const client = new StatsD({
    host,
    port,
    protocol: 'udp',
    prefix: settings.STATSD_NAMESPACE,
    maxBufferSize: PACKET_BYTES,
    // Plain StatsD, whatever DD_ variables there are.
    datadog: false,
    includeDataDogTags: false,
    cacheDns: false,
    ...(!isIP(host) && { udpSocketOptions: { type: 'udp4', lookup: sharedLookup(host) } }),
    errorHandler: ({ message }) => {
      if (performance.now() < quietUntil) return;
      quietUntil = performance.now() + WARNING_INTERVAL_MS;
      log.warn({ host, port, cause: message }, 'metrics could not be sent to STATSD_ADDR');
    },
  });

  fastify.addHook('onResponse', (request, reply, done) => {
    if (request.routeOptions.url?.startsWith('/compat/tigerblood/')) {
      client.increment(`response.${reply.statusCode}`);
      client.timing('response.time', Number(reply.elapsedTime.toFixed(3)));
    }
    done();
  });
  const stopGauges = settings.PUBLISH_RUNTIME_STATS ? publishRuntimeGauges(client, settings) : undefined;

  return {
    close: async () => {
      stopGauges?.();
      await Promise.race([closeClient(client), delay(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
    },
  };
}

/** Returns the function that stops it. */
function publishRuntimeGauges(client: StatsD, settings: Settings): () => void {
  const gauges = new RuntimeGauges(settings);
  const publish = (): void => {
    for (const [name, value] of Object.entries(gauges.read())) client.gauge(name, value);
  };
  publish();
  const timer = setInterval(publish, settings.RUNTIME_PAUSE_INTERVAL * 1000).unref();
  return () => {
    clearInterval(timer);
    gauges.stop();
  };
}

/**
 * Remembers a failure as long as an answer. With a lookup for each packet, a dead resolver would fill the
 * thread pool that the database's connections need too.
 */
function sharedLookup(host: string): NonNullable<SocketOptions['lookup']> {
  let answer: Promise<{ address: string }>;
  let validUntil = 0;
  return (name, _options, callback) => {
    // The socket also asks for the address that it binds to.
    if (name !== host) {
      callback(null, name, 4);
      return;
    }
    if (performance.now() >= validUntil) {
      validUntil = Infinity;
      answer = dns.lookup(host, 4).finally(() => (validUntil = performance.now() + LOOKUP_INTERVAL_MS));
    }
    answer.then(
      ({ address }) => callback(null, address, 4),
      (error: unknown) => callback(error as NodeJS.ErrnoException, '', 4),
    );
  };
}

/** If its last packet can't be sent, hot-shots leaves the socket open until it is asked again. */
function closeClient(client: StatsD): Promise<void> {
  return new Promise((resolve) =>
    client.close((error) => (error ? client.close(() => resolve()) : resolve())),
  );
}
