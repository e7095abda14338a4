import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, inject, it, onTestFinished } from 'vitest';
import { plainClient } from '../../../test/databases.js';
import { keyColumn, numberColumn } from './columns.js';

it('PostgreSQL reads back any column as it was, also an empty one and one with gaps', async () => {
  const client = await plainClient(inject('postgresUrl'));
  onTestFinished(() => client.end());
  const gaps = <T>(item: fc.Arbitrary<T>) => fc.array(fc.option(item, { nil: undefined }));
  const key = fc.uint8Array({ maxLength: 300 }).map((bytes) => Buffer.from(bytes).toString('hex'));

  const holds = async (numbers, keys) => {
    const { rows } = await client.query('SELECT $1::float8[] AS numbers, $2::bytea[] AS keys', [
      numberColumn(numbers, (number) => number),
      keyColumn(keys),
    ]);
    expect(rows[0].numbers.map((number) => number ?? undefined)).toEqual(numbers);
    expect(rows[0].keys.map((bytes) => bytes?.toString('hex'))).toEqual(keys);
  };
  await holds([], []);
  await fc.assert(fc.asyncProperty(gaps(fc.double()), gaps(key), holds), seeded(100));
});
