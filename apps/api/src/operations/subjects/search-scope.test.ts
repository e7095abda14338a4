import { formatPrefix, parsePrefix, PrefixTable } from '@irdb/addresses';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scopeOf } from './search-scope.js';

it('finds by the first few characters what formatting every subject would', () => {
  const subjects = fc.array(fc.oneof(fc.ipV4(), fc.ipV6()), { minLength: 50 });
  const text = fc.oneof(
    fc.nat(30).map(String),
    fc.nat(3000).map(String),
    fc.stringMatching(/^[\dA-F/]{1,2}$/),
  );
  fc.assert(
    fc.property(subjects, text, (all, start) => {
      const table = new PrefixTable();
      for (const subject of all) table.add(parsePrefix(subject) ?? parsePrefix('::/0'));
      const { rows, matches } = scopeOf(table, start);
      expect(rows.filter((row) => matches(table.prefixAt(row), row))).toEqual(
        table.sortedRows().filter((row) => formatPrefix(table.prefixAt(row)).startsWith(start.toLowerCase())),
      );
    }),
    { seed: 1, numRuns: 100 },
  );
});
