import type pg from 'pg';
import { SecretBox } from '../../access/authentication/secret-box.js';

interface Sealed {
  readonly id: number;
  readonly name: string;
  readonly sealed: string;
}

export const SEALED_TABLE = 'compat_credentials';

/** The names of the Hawk credentials whose secrets `key` doesn't open. */
export async function findUnreadable(client: pg.ClientBase, key: string | undefined): Promise<string[]> {
  const box = new SecretBox({ ENCRYPTION_KEY: key });
  const rows = await readSealed(client);
  return rows.filter(({ name, sealed }) => box.open(sealed, name) === undefined).map(({ name }) => name);
}

/** Encrypts with `to` all that `from` opens, and returns how many that was. */
export async function reseal(client: pg.ClientBase, from: string, to: string): Promise<number> {
  const before = new SecretBox({ ENCRYPTION_KEY: from });
  const after = new SecretBox({ ENCRYPTION_KEY: to });
  let count = 0;
  for (const { id, name, sealed } of await readSealed(client)) {
    const secret = before.open(sealed, name);
    if (secret === undefined) continue;
    await client.query(`UPDATE ${SEALED_TABLE} SET sealed_secret = $2 WHERE id = $1`, [
      id,
      after.seal(secret, name),
    ]);
    count++;
  }
  return count;
}

async function readSealed(client: pg.ClientBase): Promise<Sealed[]> {
  const { rows } = await client.query<Sealed>(
    `SELECT id, name, sealed_secret AS sealed FROM ${SEALED_TABLE} WHERE sealed_secret IS NOT NULL ORDER BY id`,
  );
  return rows;
}
