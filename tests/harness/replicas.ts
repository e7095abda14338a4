import { join } from 'node:path';
import { generateToken } from '@irdb/api';
import { startPostgres, type EmbeddedPostgres } from '@irdb/postgres';
import { readCredentials, type Credentials } from './credentials.js';
import { freePort } from './free-port.js';
import { Installation, type RunningIrdb } from './installation.js';
import type { Environment, Program } from './program.js';
import { RedisServer } from './redis.js';

/** API replicas as docs/guides/scaling.md describes them: one PostgreSQL, one Redis, and a data directory each. */
export class Replicas {
  private readonly installation = new Installation();
  readonly directory = this.installation.directory;
  private readonly adminToken = generateToken('admin');
  private postgres: EmbeddedPostgres | undefined;
  private credentials: Credentials | undefined;
  private launched = 0;

  private constructor(readonly redis: RedisServer) {}

  /** Nothing runs yet. Redis is the caller's to start. */
  static async create(): Promise<Replicas> {
    return new Replicas(new RedisServer(await freePort()));
  }

  get databaseUrl(): string {
    if (!this.postgres) throw new Error('No replica has been started.');
    return this.postgres.url;
  }

  /** Starts a replica for each environment, all at once, and waits until they are ready. */
  async start<const Each extends readonly Environment[]>(
    ...environments: Each
  ): Promise<{ [Index in keyof Each]: RunningIrdb }> {
    this.postgres ??= await startPostgres({ directory: join(this.directory, 'postgres') });
    const started = await Promise.all(
      environments.map(async (env) => {
        const program = this.launch(env);
        return { program, url: await program.printed('stdout', /^IRDB is ready at (\S+)\n/m) };
      }),
    );
    const banners = started.map(({ program }) => program.stdout).join('');
    const credentials = (this.credentials ??= readCredentials(
      banners.replace('(from BOOTSTRAP_ADMIN_TOKEN)', this.adminToken),
    ));
    return started.map((each) => ({ ...each, credentials })) as { [Index in keyof Each]: RunningIrdb };
  }

  async remove(): Promise<void> {
    await this.installation.stop();
    await Promise.all([this.redis.kill(), this.postgres?.stop()]);
    await this.installation.remove();
  }

  private launch(env: Environment): Program {
    return this.installation.command(['serve', '--no-console', '--no-scheduler'], {
      env: {
        DATA_DIR: join(this.directory, `replica-${++this.launched}`),
        DATABASE_URL: this.databaseUrl,
        REDIS_URL: this.redis.url,
        API_PORT: '0',
        BOOTSTRAP_ADMIN_TOKEN: this.adminToken,
        ENCRYPTION_KEY: 'the key that all replicas have in common',
        TRUSTED_PROXIES: '127.0.0.1',
        ...env,
      },
    });
  }
}
