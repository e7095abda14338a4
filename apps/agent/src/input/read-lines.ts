import { accessSync, constants, createReadStream, openSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { CommandError } from '@irdb/terminal';
import { codeOf, reasonOf } from '../system-error.js';
import { LineSplitter, type LineOptions } from './line-splitter.js';

export const STDIN = '-';
/** So small that a chunk's lines are done with before the garbage collector would have to move them. */
export const CHUNK_BYTES = 32 * 1024;
/** Larger, since each read is a trip to another thread. */
const READ_BYTES = 512 * 1024;
const LINE_FEED = 0x0a;

export function nameOf(path: string): string {
  return path === STDIN ? 'standard input' : path;
}

/**
 * When a file was last written. A pipe has no such time. Throws for a file that cannot be read, so that a mistyped
 * name is told before anything is flagged, and the command can simply be run again.
 */
export function writtenAt(path: string): number | undefined {
  if (path === STDIN) return undefined;
  try {
    accessSync(path, constants.R_OK);
    const stats = statSync(path);
    return stats.isFile() ? stats.mtimeMs : undefined;
  } catch (error) {
    throw new CommandError('failed', `Cannot read ${path}: ${reasonOf(error)}.`);
  }
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The lines of a file or of standard input, a chunk's worth at a time, until its end or until `stop`. */
export async function* readLines(
  path: string,
  stop: AbortSignal,
  options: LineOptions = {},
): AsyncGenerator<string[], void> {
  const splitter = new LineSplitter(undefined, false, options);
  try {
    let hasLineFeeds = false;
    for await (const bytes of unpacked(addAbortSignal(stop, open(path)))) {
      hasLineFeeds ||= bytes.includes('\n');
      for (let at = 0; at < bytes.length;) {
        // A chunk that ends with its last line leaves the splitter no rest to copy in front of the next.
        const most = bytes.subarray(at, at + CHUNK_BYTES);
        const length = most.lastIndexOf(LINE_FEED) + 1 || most.length;
        yield splitter.push(most.subarray(0, length));
        at += length;
      }
    }
    // In any other log, a CR alone may be a client's attempt to forge a line.
    const last = hasLineFeeds ? splitter.end() : splitter.end().flatMap((text) => text.split('\r'));
    yield last.filter((line) => line !== '' || options.keepEmpty);
  } catch (error) {
    if (stop.aborted) return;
    const isDamaged = codeOf(error)?.startsWith('Z_');
    const reason = isDamaged ? `its gzip data is damaged or cut off (${reasonOf(error)})` : reasonOf(error);
    throw new CommandError('failed', `Cannot read ${nameOf(path)}: ${reason}.`);
  }
}

function open(path: string): Readable {
  if (path === STDIN) return process.stdin;
  if (!statSync(path).isFIFO()) return createReadStream(path, { highWaterMark: READ_BYTES });
  // Read as a file, a quiet pipe would block a thread that no signal can interrupt.
  return new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

/** Gzip is told by its first two bytes, which a pipe may deliver one by one. */
async function* unpacked(stream: Readable): AsyncGenerator<Buffer, void> {
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }

  async function* whole(): AsyncGenerator<Buffer, void> {
    yield head;
    yield* chunks;
  }
  // An error anywhere in the pipeline also ends the iteration, which is where it is handled.
  yield* isGzip(head) ? pipeline(whole, createGunzip({ chunkSize: READ_BYTES }), () => undefined) : whole();
}
