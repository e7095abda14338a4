import type pg from 'pg';
import { StartupError } from '../settings/startup-error.js';

/** Another encoding would refuse some reports, or count and cut text by bytes. A backup reads any, as UTF-8. */
export async function requireUtf8(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<{ server_encoding: string }>('SHOW server_encoding');
  const encoding = rows[0]?.server_encoding;
  if (encoding === 'UTF8') return;
  throw new StartupError(
    `The database has the encoding ${String(encoding)}, and IRDB needs UTF8. Nothing was changed. ` +
      "Point DATABASE_URL at one made with: CREATE DATABASE name ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0. " +
      'If this one holds data of IRDB, first run `irdb backup` on it, and then `irdb restore` on the new one.',
  );
}
