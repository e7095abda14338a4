import { Readable } from 'node:stream';
import { formatPrefix } from '@irdb/addresses';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { etagOf, listOf, textOf } from '../../test/lists.js';
import { entryOf, HeldList } from './held-list.js';

/** In list order, and enough for several pages. */
const ENTRIES = [
  ...Array.from({ length: 3000 }, (_, n) => `198.18.${n >> 4}.${(n & 15) * 16}${n % 7 ? '' : '/28'}`),
  ...Array.from({ length: 500 }, (_, n) => `2001:db8:${(n + 1).toString(16)}::/64`),
];

const changeOf = (added: string[], removed: string[]) => ({
  added: added.map(entryOf),
  removed: removed.map(entryOf),
});

test('any run of changes gives the list that a whole pull would', async () => {
  const stretch = fc.tuple(fc.nat(ENTRIES.length), fc.oneof(fc.nat(3), fc.nat(ENTRIES.length)));
  const property = fc.asyncProperty(fc.array(stretch, { maxLength: 6 }), async (stretches) => {
    const listed = new Set<string>();
    let list = await listOf();
    for (const [start, length] of stretches) {
      const flipped = ENTRIES.slice(start, start + length);
      const [added, removed] = [false, true].map((was) => flipped.filter((line) => listed.has(line) === was));
      for (const line of flipped) if (!listed.delete(line)) listed.add(line);
      const lines = ENTRIES.filter((line) => listed.has(line));
      list = list.after(changeOf(added.reverse(), removed), etagOf(lines));
      expect(list.size).toBe(lines.length);
      expect(textOf([...list].map(formatPrefix))).toBe(textOf(lines));
    }
  });
  await fc.assert(property, seeded(25));
});

test('a list may arrive in parts of any size, under an ETag that a proxy has changed', async () => {
  const parts = textOf(ENTRIES).match(/[^]{1,777}/g)!;
  const weak = `W/${etagOf(ENTRIES).replace(/"$/, '-gzip"')}`;
  const list = await HeldList.read(Readable.from(parts.map((part) => Buffer.from(part))), weak);
  expect([list.etag, Buffer.concat(list.parts).toString()]).toEqual([etagOf(ENTRIES), textOf(ENTRIES)]);
});

test.each([
  ['an empty body', '', 'does not match its ETag'],
  ['a list cut after a line', '192.0.2.1\n', 'does not match its ETag'],
  ['a list cut in a line', '192.0.2.1\n192.0.2.2', 'in the middle of a line'],
  ["a portal's page", '<html>\n', 'is no address or network'],
  ['a line without end', 'x'.repeat(100), 'is no address or network'],
  ['a command for nft', '192.0.2.1 }; flush ruleset\n', 'is no address or network'],
  ['entries out of order', '192.0.2.22\n192.0.2.1\n', 'out of order'],
  ['entries that overlap', '192.0.2.0/24\n192.0.2.1\n', 'overlaps'],
])('refuses %s', async (_, text, why) => {
  const etag = etagOf(['192.0.2.1', '192.0.2.22']);
  await expect(HeldList.read(Readable.from([Buffer.from(text)]), etag)).rejects.toThrow(why);
});

test('refuses a difference that is not exact, even if it would give its ETag', async () => {
  const list = await listOf('192.0.2.1');
  expect(() => list.after(changeOf(['192.0.2.1'], []), list.etag)).toThrow('listed already');
  expect(() => list.after(changeOf([], ['192.0.2.2']), list.etag)).toThrow('not listed');
  expect(() => list.after(changeOf(['192.0.2.2'], ['192.0.2.2']), list.etag)).toThrow('not listed');
  expect(() => list.after(changeOf(['192.0.2.2'], []), list.etag)).toThrow('does not match its ETag');
});
