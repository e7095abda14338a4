import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { BackupReader } from './backup-reader.js';
import { identifiers, namesOf, readSequences, readTables, withoutKeys, type Table } from './catalogue.js';
import { damaged, type Manifest, type Trailer } from './format.js';

export interface Loaded {
  readonly rows: Trailer['rows'];
  /** Tables that somebody had added. No migration makes them, and a backup has no SQL that could. */
  readonly leftOut: readonly string[];
}

/** Fills a schema that is at the backup's own migration, and reads the backup to its end. */
export async function load(client: pg.ClientBase, reader: BackupReader, manifest: Manifest): Promise<Loaded> {
  const tables = await readTables(client);
  const missing = namesOf(tables).find((name) => !namesOf(manifest.tables).includes(name));
  if (missing) throw damaged(`it lacks the table ${missing}`);

  const rows: Trailer['rows'] = {};
  const leftOut: string[] = [];
  await withoutKeys(client, async () => {
    // Migrations leave default rows.
    await client.query(`TRUNCATE ${identifiers(namesOf(tables))}`);
    for (const { name, columns } of manifest.tables) {
      const table = tables.find((each) => each.name === name);
      if (table) {
        rows[name] = await copyIn(client, table, columns, reader);
      } else {
        leftOut.push(name);
        await reader.skipRows();
      }
    }
    const trailer = await reader.finish();
    const short = Object.keys(rows).find((name) => rows[name] !== trailer.rows[name]);
    if (short) throw damaged(`the table ${short} has the wrong number of rows`);
  }).catch(blameFile);

  const sequences = await readSequences(client);
  for (const { name, value, is_called } of manifest.sequences) {
    if (!sequences.includes(name)) continue;
    await client.query('SELECT setval($1, $2, $3)', [identifiers([name]), value, is_called]);
  }
  return { rows, leftOut };
}

/** In a stream, damage reaches PostgreSQL before the checksum does. These SQLSTATEs are for bad values and keys. */
function blameFile(error: unknown): never {
  throw error instanceof pg.DatabaseError && /^2[23]/.test(error.code ?? '') ? damaged(error.message) : error;
}

async function copyIn(
  client: pg.ClientBase,
  table: Table,
  columns: readonly string[],
  reader: BackupReader,
): Promise<number> {
  if (identifiers(columns.toSorted()) !== identifiers(table.columns.toSorted())) {
    throw damaged(`the columns of ${table.name} are not those of its migrations`);
  }
  const copy = copyStreams.from(`COPY ${identifiers([table.name])} (${identifiers(columns)}) FROM STDIN`);
  // It also reports the connection's end after we have given up on it.
  copy.on('error', () => undefined);
  await pipeline(reader.rows(), client.query(copy));
  return copy.rowCount;
}
