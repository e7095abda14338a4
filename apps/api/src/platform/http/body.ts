import type { IncomingMessage } from 'node:http';
import { createGunzip } from 'node:zlib';
import { ApiError, unavailable, validationFailed } from './api-error.js';
import { BodyBudget, BUDGET_BYTES } from './body-budget.js';
import { isTooDeepToParse, TOO_DEEP } from './storable.js';

export const MIB = 1024 * 1024;
export const MAX_JSON_BYTES = 4 * MIB;
const PIECE_BYTES = 64 * 1024;
const JSON_TYPE = /^application\/([\w.-]+\+)?json\s*(;|$)/i;
const utf8 = new TextDecoder('utf-8', { fatal: true });
/** One for the process, as its memory is. */
const budget = new BodyBudget();

/**
 * Reads a body of at most `maxBytes`. Bodies are read only once the guards have passed, so a caller
 * with no token costs no memory. The rest of an oversize one is discarded, which lets the reply arrive.
 */
export function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const release = (): void => {
      if (chunks.length > 1) budget.release(shed);
      chunks.length = 0;
    };
    const refuse = (error: ApiError): void => {
      request.off('data', take).resume();
      release();
      reject(error);
    };
    const shed = (): void => refuse(unavailable(`The bodies in transit fill ${BUDGET_BYTES / MIB} MiB.`));
    const take = (chunk: Buffer): void => {
      size += chunk.length;
      if (size > maxBytes) refuse(tooLarge(maxBytes));
      // The first chunk is free, so a single report is neither counted nor crowded out.
      else if (chunks.push(chunk) > 1) budget.charge(shed, chunk.length);
    };
    const cutOff = (): void => refuse(validationFailed({ body: 'was cut off' }));
    const finish = (): void => {
      resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks));
      release();
    };

    if (request.destroyed) cutOff();
    else if (Number(request.headers['content-length']) > maxBytes) refuse(tooLarge(maxBytes));
    else request.on('data', take).on('error', cutOff).on('end', finish);
  });
}

/**
 * Reads a body that may have `Content-Encoding: gzip`, of at most `maxBytes` both as it is sent and unpacked. It is
 * unpacked only as fast as the pieces are taken, so a small request can't claim that much memory at once.
 */
export async function* readUnpacked(request: IncomingMessage, maxBytes: number): AsyncGenerator<Buffer> {
  const sent = await readBody(request, maxBytes);
  if (request.headers['content-encoding']?.toLowerCase() !== 'gzip') {
    for (let at = 0; at < sent.length; at += PIECE_BYTES) yield sent.subarray(at, at + PIECE_BYTES);
    return;
  }
  let size = 0;
  try {
    for await (const piece of createGunzip({ chunkSize: PIECE_BYTES }).end(sent) as AsyncIterable<Buffer>) {
      if ((size += piece.length) > maxBytes) break;
      yield piece;
    }
  } catch {
    throw validationFailed({ body: 'is not gzip data, or is cut off' });
  }
  if (size > maxBytes) throw tooLarge(maxBytes);
}

function tooLarge(maxBytes: number): ApiError {
  const message = `The body is larger than ${maxBytes / MIB} MiB.`;
  return new ApiError(413, { error: 'payload_too_large', message, limit_bytes: maxBytes });
}

/** Reads and parses a JSON body. An empty one gives undefined. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  const bytes = await readBody(request, MAX_JSON_BYTES);
  if (bytes.length === 0) return undefined;
  if (!JSON_TYPE.test(request.headers['content-type'] ?? '')) {
    const message = 'Send the body with "Content-Type: application/json".';
    throw new ApiError(415, { error: 'unsupported_media_type', message });
  }
  return parseJson(bytes);
}

export function parseJson(bytes: Uint8Array): unknown {
  if (isTooDeepToParse(bytes)) throw validationFailed({ body: TOO_DEEP });
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch (error) {
    // The parser's own message can quote the body, and so a password.
    const position = /at position \d+/.exec(String(error))?.[0];
    const problem = position ? `is not valid JSON ${position}` : 'is not valid JSON';
    throw validationFailed({ body: error instanceof SyntaxError ? problem : 'is not valid UTF-8' });
  }
}
