import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { startPostgres } from '@irdb/postgres';
import { REPOSITORY } from '../command.js';

export const MIGRATIONS = 'prisma/migrations';
export const SCHEMA = 'prisma/schema.prisma';

const EXIT_DIFFERENT = 2;

/** The SQL that leads from the migrations to the schema, or undefined if they agree. */
export function pendingSql(): Promise<string | undefined> {
  return withThrowawayDatabase(async (url) => {
    const prisma = new Program(
      join(REPOSITORY, 'node_modules/.bin/prisma'),
      ['migrate', 'diff', '--from-migrations', MIGRATIONS, '--to-schema', SCHEMA, '--script', '--exit-code'],
      // Prisma wants a main database that differs from the shadow one, though it never opens it here.
      {
        env: {
          SHADOW_DATABASE_URL: url,
          DATABASE_URL: new URL('/unused', url).href,
          CHECKPOINT_DISABLE: '1',
        },
      },
    );
    if ((await prisma.exited) === EXIT_DIFFERENT) return `${prisma.stdout.trim()}\n`;
    await prisma.output();
    return undefined;
  });
}

/** Prisma wipes its shadow database, so it gets one that is nobody's. */
async function withThrowawayDatabase<T>(use: (url: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(tmpdir(), 'irdb-shadow-'));
  try {
    const postgres = await startPostgres({ directory });
    return await use(postgres.url).finally(() => postgres.stop());
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}
