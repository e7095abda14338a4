import { hash } from 'node:crypto';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { Inject, Injectable } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { Database } from '../database/database.js';
import type { Worker } from '../lifecycle/worker.js';
import { Log } from '../logging/log.js';
import { SETTINGS, type Settings } from '../settings/settings.js';

const PATIENCE_MS = 40;
const PROBE_MS = 500;
/** A connection that is silent for this long is replaced: its other end may be gone. */
const SILENCE_MS = 2000;

/** A first migration gets a random id, which a standby has too. The name tells copies on one server apart. */
const INSTALLATION = `SELECT id || current_database() AS id FROM _prisma_migrations ORDER BY migration_name LIMIT 1`;

/**
 * What replicas share through Redis. Nothing depends on it: after one failure or late answer, nobody asks
 * Redis, and so nobody waits for it, until a probe has been answered in time.
 */
@Injectable()
export class SharedState implements Worker {
  private redis: Redis | undefined;
  private state: 'off' | 'up' | 'down' = 'off';
  private probes: NodeJS.Timeout | undefined;

  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly database: Database,
    private readonly log: Log,
  ) {}

  get isUp(): boolean {
    return this.state === 'up';
  }

  /** Connects in the background, if there is a `REDIS_URL`. */
  async start(): Promise<void> {
    if (this.settings.REDIS_URL === undefined) return;
    const { Redis } = await import('./redis.js');
    const [installation] = await this.database.prisma.$queryRawUnsafe<[{ id: string }]>(INSTALLATION);
    const redis = new Redis(this.settings.REDIS_URL, {
      keyPrefix: `irdb:${hash('sha256', installation.id).slice(0, 16)}:`,
      // A command that comes late would charge for a request that has long been answered.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      retryStrategy: () => PROBE_MS,
      connectTimeout: SILENCE_MS,
      socketTimeout: SILENCE_MS,
      disconnectTimeout: PATIENCE_MS,
      protocol: 2,
      tls: tlsFor(this.settings.REDIS_URL),
    });
    this.redis = redis;
    redis.on('error', (error) => this.noteFailure(error)).on('ready', () => void this.probe(redis));
    this.probes = setInterval(() => redis.status === 'ready' && void this.probe(redis), PROBE_MS);
    redis.on('close', () => this.noteFailure(new Error('The connection was closed.')));
  }

  stop(): void {
    const { redis } = this;
    clearInterval(this.probes);
    [this.redis, this.state] = [undefined, 'off'];
    redis?.disconnect();
  }

  /** Redis's answer, or undefined if there is none in time. It never rejects. */
  async ask<T>(question: (redis: Redis) => Promise<T>): Promise<T | undefined> {
    if (!this.redis || !this.isUp) return undefined;
    try {
      return await inTime(question(this.redis));
    } catch (error) {
      this.noteFailure(error);
      return undefined;
    }
  }

  /** A write, since a Redis that is full or read-only still answers a ping. */
  private async probe(redis: Redis): Promise<void> {
    try {
      await inTime(redis.set('probe', '', 'PX', SILENCE_MS));
      if (this.isUp || !this.redis) return;
      this.state = 'up';
      this.log.info('sharing rate limits and Hawk nonces through Redis');
    } catch (error) {
      this.noteFailure(error);
    }
  }

  /** Logs the message alone: ioredis hangs the command on its errors, and that may be the login. */
  private noteFailure(error: unknown): void {
    if (this.state === 'down' || !this.redis) return;
    this.state = 'down';
    const { message, code } = error as NodeJS.ErrnoException;
    this.log.warn({ cause: message || code }, 'cannot use Redis; this replica limits on its own');
  }
}

/** Node names the server (SNI) only if told to, and hosted services route by that name. It must not be an address. */
function tlsFor(url: string): ConnectionOptions | undefined {
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'rediss:') return undefined;
  return hostname.startsWith('[') || isIP(hostname) ? {} : { servername: hostname };
}

function inTime<T>(answer: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new Error(`No answer within ${PATIENCE_MS} ms.`));
    // If it was this process that was busy, the answer is waiting, and is read before an immediate runs.
    const timer = setTimeout(() => setImmediate(giveUp), PATIENCE_MS);
    void answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
