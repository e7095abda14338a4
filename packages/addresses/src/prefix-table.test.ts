import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyPrefixes, check, manyPrefixes } from '../test/generators.js';
import { encloses, inListOrder, outermost, type TaggedPrefix } from '../test/model.js';
import { cidr, entriesOf } from '../test/notation.js';
import { formatPrefix, PrefixTable, type Prefix } from './index.js';

/** A table beside a plain map of what it should hold. An entry's tag is its row. */
class ShadowedTable {
  readonly table = new PrefixTable();
  private readonly entries = new Map<string, TaggedPrefix>();
  private largestSize = 0;

  toggle(prefix: Prefix) {
    const text = formatPrefix(prefix);
    const known = this.entries.get(text);
    expect(this.table.rowOf(prefix)).toBe(known?.tag ?? -1);
    if (known) {
      expect(this.table.add(prefix)).toBe(known.tag);
      this.table.remove(known.tag);
      this.entries.delete(text);
    } else {
      this.entries.set(text, { prefix, tag: this.table.add(prefix) });
    }
    this.largestSize = Math.max(this.largestSize, this.entries.size);
  }

  /** Checks the table's contents and returns them in list order. */
  verify(): TaggedPrefix[] {
    const { table } = this;
    const sorted = [...this.entries.values()].sort((a, b) => inListOrder(a.prefix, b.prefix));
    expect(Array.from(table.sortedRows(), (row) => ({ prefix: table.prefixAt(row), tag: row }))).toEqual(
      sorted,
    );
    expect(sorted.map(({ prefix }) => table.rowOf(prefix))).toEqual(rowsOf(sorted));
    expect([table.size, table.rowLimit]).toEqual([sorted.length, this.largestSize]);
    return sorted;
  }
}

const rowsOf = (entries: TaggedPrefix[]) => entries.map(({ tag }) => tag);

/** Bursts of changes with a read after each, so that rows are freed and reused between two merges. */
const history = anyPrefixes
  .filter((all) => all.length > 0)
  .chain((all) => {
    const burst = fc.array(fc.constantFrom(...all), { maxLength: 30, size: 'max' });
    return fc.record({ all: fc.constant(all), bursts: fc.array(burst, { minLength: 1, maxLength: 5 }) });
  });

describe('PrefixTable', () => {
  it('follows any history, and never changes an array it has returned', () => {
    check(
      fc.property(history, ({ bursts }) => {
        const shadowed = new ShadowedTable();
        const reads = bursts.map((burst) => {
          for (const prefix of burst) shadowed.toggle(prefix);
          return { expected: rowsOf(shadowed.verify()), returned: shadowed.table.sortedRows() };
        });
        for (const { expected, returned } of reads) expect([...returned]).toEqual(expected);
      }),
      150,
    );
  });

  it('searches and selects like a scan', () => {
    check(
      fc.property(history, ({ all, bursts }) => {
        const shadowed = new ShadowedTable();
        const { table } = shadowed;
        for (const prefix of bursts.flat()) shadowed.toggle(prefix);
        const keep = (row: number) => row % 3 !== 0;
        const selected = table.select(keep);

        const sorted = shadowed.verify();
        expect(entriesOf(selected)).toEqual(outermost(sorted.filter(({ tag }) => keep(tag))));
        for (const query of all) {
          const around = sorted.filter(({ prefix }) => encloses(prefix, query));
          const inside = sorted.filter(({ prefix }) => encloses(query, prefix));
          expect(table.containing(query)).toEqual(rowsOf(around).reverse());
          expect([...table.within(query)]).toEqual(rowsOf(inside));
        }
      }),
      150,
    );
  });

  it('stays right while thousands of prefixes come and go', () => {
    const shadowed = new ShadowedTable();
    const all = manyPrefixes(5000);
    for (const stride of [2, 3, 1, 100]) {
      for (let i = 0; i < all.length; i += stride) shadowed.toggle(all[i]);
      expect(shadowed.verify().length).toBeGreaterThan(1000);
    }
  });

  it('moves a reused row to its new place, and leaves earlier selections alone', () => {
    const table = new PrefixTable();
    const first = table.add(cidr('192.0.2.1'));
    const second = table.add(cidr('192.0.2.2'));
    const before = table.select(() => true);

    table.remove(first);
    expect(table.add(cidr('192.0.2.3'))).toBe(first);
    expect([...table.sortedRows()]).toEqual([second, first]);
    expect(before.at(0)).toEqual(cidr('192.0.2.1'));
  });

  it('does not sort again when nothing has changed', () => {
    const table = new PrefixTable();
    table.add(cidr('192.0.2.1'));
    const rows = table.sortedRows();
    table.add(cidr('192.0.2.1'));
    expect(table.sortedRows()).toBe(rows);
  });

  it.each([0, 1, -1, 1000])('refuses row %d, which is not in use', (row) => {
    const table = new PrefixTable();
    table.remove(table.add(cidr('192.0.2.1')));
    expect(() => table.remove(row)).toThrow(RangeError);
    expect(() => table.prefixAt(row)).toThrow(RangeError);
  });
});
