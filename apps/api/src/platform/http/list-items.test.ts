import { Readable } from 'node:stream';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MAX_JSON_BYTES } from './body.js';
import { listItems } from './list-items.js';

function itemsOf(text: string, pieceBytes = 65_536) {
  const bytes = Buffer.from(text);
  const pieces = [];
  for (let at = 0; at < bytes.length; at += pieceBytes) pieces.push(bytes.subarray(at, at + pieceBytes));
  // A stream of the items themselves would end at a null.
  return (async () => {
    const items = [];
    for await (const item of listItems(Readable.from(pieces))) items.push(item);
    return items;
  })();
}

it('gives what JSON.parse gives, wherever the pieces are cut', async () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'"\\,[]{} é') });
  const lists = fc.array(fc.oneof(fc.jsonValue({ maxDepth: 3 }), tricky, fc.array(tricky)), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(lists, fc.nat(1), fc.integer({ min: 1, max: 20 }), async (list, indent, pieceBytes) => {
      const text = ` ${JSON.stringify(list, null, indent)}\n`;
      expect(await itemsOf(text, pieceBytes)).toEqual(JSON.parse(text));
    }),
    seeded(100),
  );
});

it('gives undefined for an item that is broken or too large, and goes on', async () => {
  const large = JSON.stringify('x'.repeat(MAX_JSON_BYTES));
  expect(await itemsOf(`[1,{"a":},${large},,2]`)).toEqual([1, undefined, undefined, undefined, 2]);
});

it.each(['', '{}', '[1', '["]', '[1]]', '[][]', '[1}'])('refuses %j', async (text) => {
  await expect(itemsOf(text)).rejects.toMatchObject({ status: 400 });
});
