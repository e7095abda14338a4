import type { AddressInfo } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { PullTracker } from '../../access/activity/pull-tracker.js';
import { SecretBox } from '../../access/authentication/secret-box.js';
import { WaitingRoom } from '../../delivery/blocklist/waiting-room.js';
import { FeedRefresher } from '../../intake/feeds/feed-refresher.js';
import { Ingest } from '../../intake/reports/ingest.js';
import { ClockWatch } from '../../operations/jobs/clock-watch.js';
import { JobRunner } from '../../operations/jobs/job-runner.js';
import { RequestObserver } from '../../operations/metrics/request-observer.js';
import { Database } from '../../platform/database/database.js';
import { findSchema, migrate } from '../../platform/database/migrate.js';
import { drain, localUrl, type Listener } from '../../platform/http/listener.js';
import { createAdapter } from '../../platform/http/server.js';
import { dropSlowClients } from '../../platform/http/slow-clients.js';
import { nestLogger, type Log } from '../../platform/logging/log.js';
import { SharedState } from '../../platform/redis/shared-state.js';
import type { Settings } from '../../platform/settings/settings.js';
import { explainListenError } from '../../platform/settings/startup-error.js';
import { Clock } from '../../platform/time/clock.js';
import { listenForCompat } from '../../protocols/compat/compat-listener.js';
import { startStatsd } from '../../protocols/compat/tigerblood/statsd.js';
import { acceptLastSlash } from '../../protocols/compat/tigerblood/violation.controller.js';
import { Journals } from '../../protocols/crowdsec/journals.js';
import { listenForDns } from '../../protocols/dns/dns-listener.js';
import type { GrpcListener } from '../../protocols/grpc/grpc-listener.js';
import { ScriptListing } from '../../scoring/script-listing/script-listing.js';
import { GeoIpFollower } from '../../state/geoip/geoip-follower.js';
import { Follower } from '../../state/read-model/follower.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Writer } from '../../state/writer/writer.js';
import { DocsController } from '../openapi/docs.controller.js';
import { createDocument, toYaml } from '../openapi/document.js';
import { AppModule } from './app.module.js';
import { shortenHotRoutes } from './hot-routes.js';
import { warnOfWrongKey } from './key-check.js';
import { provision, type FirstCredentials, type SuppliedToken } from './provision.js';

export interface ApiOptions {
  readonly settings: Settings;
  readonly databaseUrl: string;
  readonly log: Log;
  readonly localTokens?: readonly SuppliedToken[];
  readonly clock?: Pick<Clock, 'now'>;
  /** Gets them as soon as they are committed, so that they can be shown even if the rest of the start fails. */
  readonly onFirstCredentials?: (first: FirstCredentials) => void;
}

export interface RunningApi {
  readonly url: string;
  /** The further listeners that are on. */
  readonly listeners: readonly Pick<Listener, 'name' | 'url'>[];
  /** Only on the first start of a database. */
  readonly firstCredentials: FirstCredentials | undefined;
  /** Answers the requests that have arrived, then lets go of everything. */
  close(): Promise<void>;
}

/**
 * Migrates, listens and loads the index, in that order: probes are answered during a long load, and a
 * busy port is found before any credential is generated that could then not be shown.
 * `LISTEN_WHEN_READY` loads first, for a proxy that passes over a replica only if it refuses the connection.
 */
export async function startApi({
  settings,
  databaseUrl,
  log,
  localTokens = [],
  clock = new Clock(),
  onFirstCredentials,
}: ApiOptions): Promise<RunningApi> {
  const migrations = await migrate(databaseUrl, log);
  if (migrations.length > 0) log.info({ migrations }, 'database migrated');

  const database = new Database(databaseUrl, await findSchema(databaseUrl));
  const surroundings = { settings, clock, log, database };
  const adapter = createAdapter();
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its plain options as a class.
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.within(surroundings), adapter, {
    logger: nestLogger(log),
    bodyParser: false,
    abortOnError: false,
  });
  app.get(RequestObserver).attach(adapter.getInstance());
  shortenHotRoutes(adapter.getInstance().server, app);
  dropSlowClients(adapter.getInstance().server, settings.CLIENT_TIMEOUT_SECONDS * 1000, log);
  acceptLastSlash(adapter.getInstance());
  const statsd = startStatsd(adapter.getInstance(), settings, log);
  app.get(DocsController).render = () => toYaml(createDocument(app));

  const listeners: Listener[] = [];
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= shutDown(app, listeners).finally(() => statsd?.close()));
  try {
    app.get(Database).watch(settings.DATABASE_TIMEOUT_SECONDS * 1000, log);
    await app.get(SharedState).start();
    // A new database has nothing to load, and must not look ready before it has its credentials.
    const loadsFirst = settings.LISTEN_WHEN_READY && (await surroundings.database.prisma.user.count()) > 0;
    if (loadsFirst) await app.get(Follower).start();
    await app.listen(settings.API_PORT, settings.BIND_HOST).catch((error: unknown) => {
      throw explainListenError(error, 'API_PORT', settings.API_PORT, settings.BIND_HOST);
    });
    for (const name of ['iprepd', 'tigerblood'] as const) {
      const listener = await listenForCompat(name, adapter.getInstance(), settings, log);
      if (listener) listeners.push(listener);
    }
    const dns = await listenForDns(app, settings);
    if (dns) listeners.push(dns);
    const grpc = await listenForGrpc(app, settings);
    if (grpc) listeners.push(grpc);
    const firstCredentials = await provision(app.get(Writer), surroundings, localTokens);
    if (firstCredentials) onFirstCredentials?.(firstCredentials);
    if (!loadsFirst) await app.get(Follower).start();
    warnOfWrongKey(app.get(MemoryIndex).credentials, app.get(SecretBox), log);
    await app.get(MemoryIndex).prepareLists(() => app.get(Clock).now());
    grpc?.markReady();
    app.get(PullTracker).start();
    app.get(Journals).start();
    app.get(GeoIpFollower).start();
    app.get(ScriptListing).start();
    app.get(ClockWatch).start();
    return {
      url: localUrl(app.getHttpServer().address() as AddressInfo),
      listeners,
      firstCredentials,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** gRPC's libraries take time and memory, so they are loaded only for those who use them. */
async function listenForGrpc(
  app: NestFastifyApplication,
  settings: Settings,
): Promise<GrpcListener | undefined> {
  if (settings.GRPC_PORT === undefined) return undefined;
  const { startGrpc } = await import('../../protocols/grpc/grpc-listener.js');
  return startGrpc(app, settings.GRPC_PORT, settings);
}

async function shutDown(app: NestFastifyApplication, listeners: readonly Listener[]): Promise<void> {
  const [ingest, follower, database] = [app.get(Ingest), app.get(Follower), app.get(Database)];
  const pulls = app.get(PullTracker);
  const [journals, shared] = [app.get(Journals), app.get(SharedState)];
  app.get(WaitingRoom).close();
  app.get(FeedRefresher).stop();
  app.get(GeoIpFollower).stop();
  // Before the drain, because their callers' requests are open until they end.
  const jobsEnded = Promise.all([
    app.get(ClockWatch).stop(),
    app.get(JobRunner).stop(),
    app.get(ScriptListing).stop(),
  ]);
  await Promise.all([
    drain(app.getHttpServer(), () => Promise.resolve<unknown>(app.getHttpAdapter().close())),
    ...listeners.map((listener) => listener.close()),
  ]);
  // Only now, since this ends the script threads, which a call on another port may still have needed.
  await app.close();
  await Promise.all([ingest.drained(), jobsEnded, pulls.stop(), journals.stop()]);
  shared.stop();
  await follower.stop();
  await database.close();
}
