import { Inject, Injectable } from '@nestjs/common';
import type { Worker } from '../lifecycle/worker.js';
import { Log } from '../logging/log.js';
import { SETTINGS, type Settings } from '../settings/settings.js';
import { Database } from './database.js';

/** Has the database's connections watched while IRDB runs, and closes them at the end. */
@Injectable()
export class DatabaseConnections implements Worker {
  constructor(
    private readonly database: Database,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  start(): void {
    this.database.watch(this.settings.DATABASE_TIMEOUT_SECONDS * 1000, this.log);
  }

  stop(): Promise<void> {
    return this.database.close();
  }
}
