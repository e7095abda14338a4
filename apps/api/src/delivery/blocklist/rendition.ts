import { createHash } from 'node:crypto';
import { Pacer } from '../../platform/time/pacer.js';
import { gzipParts } from './gzip-parts.js';

/** A part of a body. A `volatile` one, such as a time of generation, is left out of the ETag. */
export type BodyPart = Buffer | { readonly volatile: Buffer };

/** One list in one format, ready to send. */
export class Rendition {
  private compressed: Promise<Buffer> | undefined;
  private whole: WeakRef<Buffer> | undefined;

  private constructor(
    /** The body. Joining them would cost more than making them, as most are shared with the last rendition. */
    readonly parts: readonly Buffer[],
    readonly etag: string,
    readonly entries: number,
  ) {}

  /** Gathers a body, letting other requests run between its chunks. */
  static async from(body: Iterable<BodyPart>, entries: number): Promise<Rendition> {
    const digest = createHash('sha256');
    const parts: Buffer[] = [];
    const pacer = new Pacer();
    for (const part of body) {
      if (Buffer.isBuffer(part)) digest.update(part);
      parts.push(Buffer.isBuffer(part) ? part : part.volatile);
      await pacer.breathe();
    }
    return new Rendition(parts, `"${digest.digest('hex')}"`, entries);
  }

  /** The body in one piece, for Fastify. The copy lasts for as long as some reply holds it. */
  joined(): Buffer {
    let body = this.whole?.deref();
    if (!body) this.whole = new WeakRef((body = Buffer.concat(this.parts)));
    return body;
  }

  /** Compressed once, off the main thread, at the fastest level: a busy list changes every second. */
  gzipped(): Promise<Buffer> {
    return (this.compressed ??= gzipParts(this.parts));
  }
}
