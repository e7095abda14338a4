import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';
import { Pacer } from '../../platform/time/pacer.js';

/** A gzip header that says: deflated, with no file name or time, by the fastest method, on Unix. */
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 3]);
const EMPTY_LAST_BLOCK = Buffer.from([3, 0]);
/** How many parts are deflated at once. Each compressor takes a quarter of a megabyte while it works. */
const AT_ONCE = 8;

const deflated = new WeakMap<Buffer, Buffer>();

/**
 * Compresses the parts of a body into one ordinary gzip member. Each part is deflated on its own, off the main thread,
 * and flushed so that it ends on a whole byte. Such blocks can simply be concatenated. They are remembered for each
 * part, so a part that the next body shares with this body is not compressed again.
 */
export async function gzipParts(parts: readonly Buffer[]): Promise<Buffer> {
  const missing = parts.filter((part) => !deflated.has(part));
  while (missing.length > 0) await Promise.all(missing.splice(0, AT_ONCE).map(deflate));

  const pacer = new Pacer();
  let [checksum, size] = [0, 0];
  for (const part of parts) {
    checksum = crc32(part, checksum);
    size += part.length;
    await pacer.breathe();
  }
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(checksum, 0);
  trailer.writeUInt32LE(size >>> 0, 4);
  const blocks = parts.map((part) => deflated.get(part) as Buffer);
  const whole = Buffer.concat([HEADER, ...blocks, EMPTY_LAST_BLOCK, trailer]);

  // Point the remembered blocks at their copies inside `whole`, so that their bytes aren't kept in memory twice.
  let offset = HEADER.length;
  for (const [at, { length }] of blocks.entries())
    deflated.set(parts[at] as Buffer, whole.subarray(offset, (offset += length)));
  return whole;
}

async function deflate(part: Buffer): Promise<void> {
  deflated.set(part, await promisify(deflateRaw)(part, { level: 1, finishFlush: constants.Z_SYNC_FLUSH }));
}
