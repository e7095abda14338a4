import { Global, Module, type DynamicModule } from '@nestjs/common';
import { APP_FILTER, APP_PIPE } from '@nestjs/core';
import { DatabaseConnections } from './database/connections.js';
import { Database } from './database/database.js';
import { ErrorFilter } from './http/error.filter.js';
import { ValidationPipe } from './http/validation.pipe.js';
import { Log } from './logging/log.js';
import { SharedState } from './redis/shared-state.js';
import { SETTINGS, type Settings } from './settings/settings.js';
import { Clock } from './time/clock.js';

/** What the application is given from outside. */
export interface Surroundings {
  readonly settings: Settings;
  readonly database: Database;
  readonly clock: Pick<Clock, 'now'>;
  readonly log: Log;
}

/**
 * What every feature stands on, and that knows none of them. It is the one global module.
 *
 * Settings, the log, the clock, the connections to PostgreSQL and Redis, and guarded downloads; how a route is
 * declared, validated and refused; the types for a *caller* (who asks), an *actor* (whom the audit log names), a
 * *job*, and a *worker* (a provider that is started and stopped).
 *
 * While the database is down or silent, a watchdog makes queries fail at once, and the error filter answers 503 with
 * `Retry-After`. While Redis is down, each replica limits on its own.
 */
@Global()
@Module({
  providers: [
    DatabaseConnections,
    SharedState,
    { provide: APP_PIPE, useClass: ValidationPipe },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
  exports: [SharedState],
})
export class PlatformModule {
  static within({ settings, database, clock, log }: Partial<Surroundings>): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: Database, useValue: database },
      { provide: Clock, useValue: clock },
      { provide: Log, useValue: log },
    ];
    return { module: PlatformModule, providers, exports: providers };
  }
}
