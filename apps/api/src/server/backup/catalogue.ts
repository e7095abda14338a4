/** What the schema holds, as PostgreSQL tells it. Every name that goes into SQL comes from here, never from a file. */
import pg from 'pg';

/** Migrations write it, so a backup has only their names. */
export const LEDGER = '_prisma_migrations';

export interface Table {
  readonly name: string;
  readonly columns: string[];
}

/** An object of this schema that no extension has made. */
function isOurs(oid: string, namespace: string): string {
  return `${namespace} = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${oid} AND deptype = 'e')`;
}

const RELATIONS = `SELECT c.oid FROM pg_class c WHERE ${isOurs('c.oid', 'relnamespace')}`;

export function identifiers(names: readonly string[]): string {
  return names.map((name) => pg.escapeIdentifier(name)).join(', ');
}

export function namesOf(things: readonly { readonly name: string }[]): string[] {
  return things.map(({ name }) => name);
}

export async function readTables(client: pg.ClientBase): Promise<Table[]> {
  const { rows } = await client.query<Table>(`
    SELECT relname AS name, ARRAY(
      SELECT attname::text FROM pg_attribute
      WHERE attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
    ) AS columns
    FROM pg_class WHERE relkind = 'r' AND relname <> '${LEDGER}' AND oid IN (${RELATIONS}) ORDER BY relname`);
  return rows;
}

export async function readSequences(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT relname AS name FROM pg_class WHERE relkind = 'S' AND oid IN (${RELATIONS}) ORDER BY relname`,
  );
  return namesOf(rows);
}

/** Drops all that migrations make. Without CASCADE, so that somebody's view stops it rather than goes with it. */
export async function dropSchemaObjects(client: pg.ClientBase): Promise<void> {
  await client.query(`DROP TABLE ${identifiers([LEDGER, ...namesOf(await readTables(client))])}`);
  const sequences = await readSequences(client);
  if (sequences.length > 0) await client.query(`DROP SEQUENCE ${identifiers(sequences)}`);
  const { rows: types } = await client.query<{ name: string }>(
    `SELECT typname AS name FROM pg_type t WHERE typtype = 'e' AND ${isOurs('t.oid', 'typnamespace')}`,
  );
  if (types.length > 0) await client.query(`DROP TYPE ${identifiers(namesOf(types))}`);
}

/**
 * Runs `load` without foreign keys and secondary indexes. Tables may then come in any order, with no need for a
 * superuser, and an index is built in one sort. Putting the keys back checks every row.
 */
export async function withoutKeys<T>(client: pg.ClientBase, load: () => Promise<T>): Promise<T> {
  const { rows } = await client.query<{ remove: string; add: string }>(`
    SELECT 1 AS turn, format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS remove,
           format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND conrelid IN (${RELATIONS})
    UNION ALL
    SELECT 2, format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
    FROM pg_index WHERE indrelid IN (${RELATIONS})
      AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid AND contype <> 'f')
    ORDER BY turn`);
  for (const { remove } of rows) await client.query(remove);
  const result = await load();
  for (const { add } of rows.toReversed()) await client.query(add);
  return result;
}
