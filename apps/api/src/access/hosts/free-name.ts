import type { Db } from '../../platform/database/database.js';

/** Leaves room for a suffix within the 255 characters of a name. */
const STEM_LENGTH = 245;

/** The wanted name or, if a host, a reporter or a consumer has it, that name with the lowest free suffix. */
export async function freeName(db: Db, wanted: string): Promise<string> {
  const stem = wanted.slice(0, STEM_LENGTH).replace(/\p{Surrogate}$/u, '');
  const rows = await db.$queryRaw<{ name: string }[]>`
    SELECT name FROM (SELECT name FROM hosts UNION ALL SELECT name FROM reporters UNION ALL SELECT name FROM consumers) names
    WHERE starts_with(name, ${stem}) GROUP BY name`;
  const taken = new Set(rows.map(({ name }) => name));
  let candidate = wanted;
  for (let suffix = 2; taken.has(candidate); suffix++) candidate = `${stem}-${suffix}`;
  return candidate;
}
