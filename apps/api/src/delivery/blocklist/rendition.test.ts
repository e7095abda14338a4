import { createHash } from 'node:crypto';
import { gunzipSync, inflateRawSync } from 'node:zlib';
import { ChunkedList, parsePrefix, PrefixList } from '@irdb/addresses';
import { renderLines } from '@irdb/lists';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { renderText } from './render-text.js';
import { Rendition } from './rendition.js';

const prefix = fc.nat(39).map((n) => parsePrefix(n < 25 ? `203.0.113.${n}` : `2001:db8:${n}::/48`));
const step = fc.record({ toggled: fc.array(prefix), only: fc.constantFrom(undefined, 4, 6) });

it('makes of shared chunks the text, ETag and gzip that a plain rendering gives', async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 8 }), async (steps) => {
    let list = ChunkedList.of(PrefixList.EMPTY, 3);
    for (const { toggled, only } of steps) {
      const added = PrefixList.from(toggled).difference(list.toList());
      list = list.patched(PrefixList.from(toggled).difference(added), added);
      const shown = only ? list.toList().family(only) : list.toList();
      const plain = Buffer.concat([...renderLines(shown, 'text', [4, 6])]);

      const rendition = await Rendition.from(renderText(list, only), shown.size);
      expect(Buffer.concat(rendition.parts).toString()).toBe(plain.toString());
      expect(rendition.etag).toBe(`"${createHash('sha256').update(plain).digest('hex')}"`);
      const gzipped = await rendition.gzipped();
      expect(gunzipSync(gzipped).toString()).toBe(plain.toString());
      // Some clients stop after the first member, so all must be in that one.
      expect(inflateRawSync(gzipped.subarray(10)).toString()).toBe(plain.toString());
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
