/** Which schema of the database an installation lives in. */
import pg from 'pg';
import { StartupError } from '../settings/startup-error.js';
import type { SessionSettings } from './session.js';

export const PUBLIC = 'public';

/** Releases that end with this migration, or an earlier one, ignored `?schema=` and did not pin their sessions. */
const LAST_OF_EARLY_RELEASES = '0007_scripts';

const MAX_NAME_BYTES = 63;

export interface Home {
  readonly schema: string;
  /** Whether an early release has run here, and no later one has yet. */
  readonly hasEarlyData: boolean;
  /** The `?schema=` of a URL whose data an early release put into `public`. */
  readonly alias?: string;
  /** What the operator has to know. */
  readonly warning?: string;
}

interface Installation {
  readonly schema: string;
  readonly migrations: string[];
  readonly comment: string | null;
}

export function isEarly(migrations: readonly string[]): boolean {
  return migrations.every((name) => name <= LAST_OF_EARLY_RELEASES);
}

function parameterOf(url: string, name: string): string | undefined {
  return new URLSearchParams(url.split('?')[1]).getAll(name).findLast((value) => value !== '');
}

export function namedSchema(url: string): string | undefined {
  return parameterOf(url, 'schema');
}

/** The path holds nothing else, so that no query finds another installation's table. */
export function inSchema(schema: string): SessionSettings {
  return { search_path: pg.escapeIdentifier(schema) };
}

/** The `application_name` of a server's sessions, by which a restore knows that this schema is in use. */
export function serverName(schema: string, url = ''): string {
  const name = parameterOf(url, 'application_name') ?? 'irdb';
  // PostgreSQL would alter a name that is long or not ASCII.
  return schema === PUBLIC ? name : `${name}:${encodeURIComponent(schema)}`.slice(0, MAX_NAME_BYTES);
}

/** Finds the installation's schema, and confines a new session to it. Writes nothing, so it may not exist yet. */
export async function enterSchema(client: pg.ClientBase, url: string): Promise<Home> {
  const home = await findHome(client, namedSchema(url));
  const { schema } = home;
  // Prisma puts the name between quotes as it is.
  if (/^pg_|["\p{Cc}]/u.test(schema) || Buffer.byteLength(schema) > MAX_NAME_BYTES) {
    throw new StartupError(
      `IRDB cannot use the schema ${JSON.stringify(schema)}. Give ?schema= in DATABASE_URL a name of at most ` +
        `${MAX_NAME_BYTES} bytes, without double quotes, that does not start with pg_.`,
    );
  }
  await client.query("SELECT set_config('search_path', $1, false)", [inSchema(schema).search_path]);
  return home;
}

/** Needs the migration lock. `IF NOT EXISTS` would take the right to create schemas even where there is one. */
export async function provideSchema(client: pg.ClientBase, { schema }: Home): Promise<void> {
  const usable = await client.query('SELECT WHERE current_schema() IS NOT NULL');
  if (usable.rowCount === 1) return;
  const name = pg.escapeIdentifier(schema);
  await client.query(`CREATE SCHEMA ${name}`).catch((error: unknown) => {
    if (!(error instanceof pg.DatabaseError && ['42501', '42P06'].includes(error.code ?? ''))) throw error;
    throw new StartupError(
      `This role can neither use nor create the schema ${name}. Nothing was changed. ` +
        'Have it created, and the role granted USAGE and CREATE on it.',
    );
  });
}

/**
 * Once migrated, data in `public` no longer looks early, and the same URL would lead to an empty schema. A comment
 * on the ledger remembers the way. It is no row, since a backup must not carry it to another database.
 */
export async function keepAlias(client: pg.ClientBase, { alias }: Home): Promise<void> {
  if (alias === undefined) return;
  await client.query(`COMMENT ON TABLE _prisma_migrations IS ${pg.escapeLiteral(aliasComment(alias))}`);
}

function aliasComment(alias: string): string {
  return `IRDB also finds these tables under ?schema=${alias}`;
}

/**
 * The schema that the URL names, or else the first on the search path that holds data, or else the first on that
 * path. An empty schema is not taken while the data that was meant may lie in another.
 */
async function findHome(client: pg.ClientBase, named: string | undefined): Promise<Home> {
  const { path, isPathChosen, candidates } = await survey(client);
  const wanted = named === undefined ? path : [named];
  for (const schema of wanted.filter((name) => candidates.includes(name))) {
    const [found] = await installationIn(client, schema);
    if (found) return { schema, hasEarlyData: isEarly(found.migrations) };
  }

  const others: Installation[] = [];
  for (const schema of candidates.filter((name) => !wanted.includes(name))) {
    others.push(...(await installationIn(client, schema)));
  }
  const inPublic = others.find(({ schema }) => schema === PUBLIC);
  const hasEarlyData = inPublic !== undefined && isEarly(inPublic.migrations);
  if (named !== undefined && (hasEarlyData || inPublic?.comment === aliasComment(named))) {
    const warning =
      `The data stays in the schema public, where an earlier IRDB put it in spite of ?schema=${named}. ` +
      'Remove that from DATABASE_URL.';
    return { schema: PUBLIC, hasEarlyData, alias: named, warning };
  }

  const [schema] = wanted;
  if (schema === undefined) {
    throw new StartupError(
      'The search_path has no schema that exists and that this role may use. Name one with ?schema= in DATABASE_URL.',
    );
  }
  if (others.length === 0) return { schema, hasEarlyData: false };
  const situation = `The schema ${schema} holds no data of IRDB, but ${others.map((other) => other.schema).join(', ')} does.`;
  if (named !== undefined || (isPathChosen && !hasEarlyData)) {
    return { schema, hasEarlyData: false, warning: `${situation} This is a separate installation.` };
  }
  const separate = hasEarlyData ? 'upgrade that one first' : `add ?schema=${schema}`;
  throw new StartupError(
    `${situation} Nothing was changed. To use that data, name its schema with ?schema= in DATABASE_URL. ` +
      `For a separate installation, ${separate}.`,
  );
}

interface Survey {
  readonly path: string[];
  readonly isPathChosen: boolean;
  /** Schemas with IRDB's tables that this role may read. Other programs have a `_prisma_migrations` too. */
  readonly candidates: string[];
}

async function survey(client: pg.ClientBase): Promise<Survey> {
  const { rows } = await client.query<Survey>(`
    SELECT ARRAY(SELECT name::text FROM unnest(current_schemas(false)) name WHERE name !~ '^pg_') AS path,
      (SELECT source <> 'default' FROM pg_settings WHERE name = 'search_path') AS "isPathChosen",
      ARRAY(
        SELECT nspname::text FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
        WHERE relname IN ('_prisma_migrations', 'ip_scores', 'users')
          AND has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(pg_class.oid, 'SELECT')
        GROUP BY nspname HAVING count(*) = 3 ORDER BY nspname
      ) AS candidates`);
  return rows[0] as Survey;
}

/**
 * One row if a first start was completed there. Under a `search_path`, early releases made tables and then failed,
 * so tables alone prove nothing. It is one statement, because another replica may be migrating.
 */
async function installationIn(client: pg.ClientBase, schema: string): Promise<Installation[]> {
  const name = pg.escapeIdentifier(schema);
  const { rows } = await client.query<Installation>(
    `SELECT $1::text AS schema, ARRAY(SELECT migration_name::text FROM ${name}._prisma_migrations) AS migrations,
            obj_description(to_regclass($2), 'pg_class') AS comment
     WHERE EXISTS (SELECT FROM ${name}.users)`,
    [schema, `${name}._prisma_migrations`],
  );
  return rows;
}
