import { createHash } from 'node:crypto';
import { Pacer } from '../../platform/time/pacer.js';
import { gzipParts } from './gzip-parts.js';

/** A part of a body. A `volatile` part, such as the time of generation, is sent but doesn't count towards the ETag. */
export type BodyPart = Buffer | { readonly volatile: Buffer };

/** A rendition is one edition of a list, rendered in one form and ready to send. */
export class Rendition {
  private compressed: Promise<Buffer> | undefined;
  private whole: WeakRef<Buffer> | undefined;

  private constructor(
    /**
     * The body, in parts. In the text form, most parts are shared with the previous rendition, so joining them would
     * cost more than rendering did.
     */
    readonly parts: readonly Buffer[],
    readonly etag: string,
    readonly entries: number,
  ) {}

  /** Gathers and hashes a body, letting other requests run between its parts. */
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

  /** The body in one buffer, as Fastify needs it. Replies share this copy, and it can be freed once none holds it. */
  joined(): Buffer {
    let body = this.whole?.deref();
    if (!body) this.whole = new WeakRef((body = Buffer.concat(this.parts)));
    return body;
  }

  /** The body is compressed only once, and at the fastest level, because a busy list changes every second. */
  gzipped(): Promise<Buffer> {
    return (this.compressed ??= gzipParts(this.parts));
  }
}
