import { expect, it, onTestFinished } from 'vitest';
import { plainClient } from '../../../test/databases.js';
import { useTestApi } from '../../../test/test-api.js';
import { hexKey, isPrefixKey } from '../../platform/database/keys.js';
import { REPUTATIONS, scanRows, SCORES } from '../../platform/database/subject-rows.js';
import { PACKED_REPUTATIONS, PACKED_SCORES, scanPacked } from './packed-scan.js';

const api = useTestApi();

/** Subjects of both families with one to four scores, so that some straddle a read, and then many emails. */
const SEED = `
  SELECT setseed(0.5);
  CREATE TEMP TABLE seeded ON COMMIT DROP AS
  SELECT n, CASE WHEN n > 1500 THEN decode(repeat('ff', 17), 'hex') || convert_to(n || '@example.org', 'UTF8')
                 WHEN n % 2 = 0 THEN '\\x00000000000000000000ffff'::bytea || int4send(hashint4(n)) || '\\x80'::bytea
                 ELSE '\\x20010db8'::bytea || int4send(hashint4(n)) || '\\x000000000000000040'::bytea END AS subject,
         to_timestamp(1 + random() * 4e9) AS at
  FROM generate_series(1, 4000) n;
  INSERT INTO ip_scores (subject, category_id, value, scored_at, reporter_ids, last_report_at)
  SELECT subject, category, random() * 1e6, at,
         CASE WHEN n % 7 > 0 THEN ARRAY(SELECT id * n FROM generate_series(1, n % 33) id) END, at + random() * interval '1 day'
  FROM seeded, generate_series(1, 1 + n % 4) category WHERE n <= 1500;
  INSERT INTO reputations (subject, value, reviewed, changed_at, decay_after)
  SELECT subject, n % 101, n % 3 = 0, at, CASE WHEN n % 5 = 0 THEN at + random() * interval '1 day' END FROM seeded`;

it.each([
  ['scores', SCORES, PACKED_SCORES, 3750],
  ['reputations', REPUTATIONS, PACKED_REPUTATIONS, 1500],
])('reads the same %s as a plain scan', async (_, table, packedTable, count) => {
  const connection = await plainClient(api.databaseUrl);
  onTestFinished(() => connection.end());
  await connection.query(`BEGIN; ${SEED}`);
  const [plain, packed] = [[], []];
  await scanRows(connection, table, (row) => isPrefixKey(row.key) && plain.push(JSON.stringify(row)));
  await scanPacked(connection, packedTable, (prefix, row) =>
    packed.push(JSON.stringify({ key: hexKey(prefix), ...row })),
  );
  await connection.query('ROLLBACK');
  expect(packed).toHaveLength(count);
  expect(packed.sort()).toEqual(plain.sort());
});
