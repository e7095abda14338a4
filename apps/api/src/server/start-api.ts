import { NestFactory } from '@nestjs/core';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Database } from '../platform/database/database.js';
import { findSchema, migrate } from '../platform/database/migrate.js';
import type { Listener } from '../platform/http/listener.js';
import { createAdapter } from '../platform/http/server.js';
import { nestLogger, type Log } from '../platform/logging/log.js';
import type { Settings } from '../platform/settings/settings.js';
import { Clock } from '../platform/time/clock.js';
import { DocsController } from './openapi/docs.controller.js';
import { createDocument, toYaml } from './openapi/document.js';
import { ServerModule } from './server.module.js';
import { ApiPort } from './workers/api-port.js';
import type { FirstCredentials, SuppliedToken } from './workers/provision.js';
import { Workers } from './workers/workers.js';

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

/** Migrates the database, builds the application and starts its workers. It settles when IRDB is ready. */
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

  let firstCredentials: FirstCredentials | undefined;
  const database = new Database(databaseUrl, await findSchema(databaseUrl));
  const root = ServerModule.within(
    { settings, database, clock, log },
    {
      localTokens,
      onFirstCredentials: (first) => {
        firstCredentials = first;
        onFirstCredentials?.(first);
      },
    },
  );
  // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- Nest declares its plain options as a class.
  const app = await NestFactory.create<NestFastifyApplication>(root, createAdapter(), {
    logger: nestLogger(log),
    bodyParser: false,
    abortOnError: false,
  });
  app.get(DocsController).render = () => toYaml(createDocument(app));

  const workers = app.get(Workers);
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= workers.stop().finally(() => app.close()));
  try {
    await app.init();
    await workers.start();
  } catch (error) {
    await close();
    throw error;
  }
  return { url: app.get(ApiPort).url, listeners: workers.listeners, firstCredentials, close };
}
