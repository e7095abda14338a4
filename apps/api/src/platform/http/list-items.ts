import { Pacer } from '../time/pacer.js';
import { validationFailed, type ApiError } from './api-error.js';
import { MAX_JSON_BYTES, parseJson } from './body.js';
import { BACKSLASH, CLOSE_LIST, CLOSE_OBJECT, OPEN_LIST, OPEN_OBJECT, QUOTE } from './storable.js';

const COMMA = 0x2c;
const SPACE = 0x20;

/**
 * Parses a JSON list one item at a time, so that a long one neither holds up other requests nor has to fit into memory
 * as objects. An item that is not JSON, or is larger than a JSON body may be, comes as undefined and harms no other.
 */
export async function* listItems(pieces: AsyncIterable<Buffer>): AsyncGenerator {
  const [splitter, pacer] = [new Splitter(), new Pacer()];
  for await (const piece of pieces) {
    for (const item of splitter.itemsEndingIn(piece)) {
      yield item;
      await pacer.breathe();
    }
    await pacer.breathe();
  }
  if (!splitter.hasEnded) throw notAList();
}

/** Finds the commas of the outermost list, by following only quotes and brackets. */
class Splitter {
  hasEnded = false;
  private depth = 0;
  private isInText = false;
  private isEscaped = false;
  /** The item so far. Past the limit, only its size is kept. */
  private item = { parts: [] as Buffer[], size: 0, isBlank: true };

  *itemsEndingIn(piece: Buffer): Generator {
    let start = 0;
    for (let at = 0; at < piece.length; at++) {
      const byte = piece[at] as number;
      if (this.isInText) {
        this.isInText = this.isEscaped || byte !== QUOTE;
        this.isEscaped = !this.isEscaped && byte === BACKSLASH;
      } else if (byte <= SPACE) {
        continue;
      } else if (this.depth === 0) {
        if (this.hasEnded || byte !== OPEN_LIST) throw notAList();
        [this.depth, start] = [1, at + 1];
      } else if (this.depth === 1 && (byte === COMMA || byte === CLOSE_LIST)) {
        this.keep(piece.subarray(start, at));
        start = at + 1;
        if (byte === CLOSE_LIST) [this.depth, this.hasEnded] = [0, true];
        if (byte === COMMA || !this.item.isBlank) yield this.takeItem();
      } else {
        this.item.isBlank = false;
        if (byte === QUOTE) this.isInText = true;
        else if (byte === OPEN_LIST || byte === OPEN_OBJECT) this.depth++;
        else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) this.depth--;
      }
    }
    if (this.depth > 0) this.keep(piece.subarray(start));
  }

  private keep(part: Buffer): void {
    if ((this.item.size += part.length) <= MAX_JSON_BYTES) this.item.parts.push(part);
  }

  private takeItem(): unknown {
    const { parts, size } = this.item;
    this.item = { parts: [], size: 0, isBlank: true };
    try {
      return size > MAX_JSON_BYTES ? undefined : parseJson(Buffer.concat(parts));
    } catch {
      return undefined;
    }
  }
}

function notAList(): ApiError {
  return validationFailed({ body: 'must be a JSON list' });
}
