import { accessSync, closeSync, constants, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { addAbortSignal, pipeline } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { createGunzip } from 'node:zlib';
import { CommandError } from '@irdb/terminal';
import { codeOf, reasonOf } from '../system-error.js';
import { LineSplitter, type LineOptions } from './line-splitter.js';

export const STDIN = '-';
/** So small that a chunk's lines are done with before the garbage collector would have to move them. */
export const CHUNK_BYTES = 32 * 1024;
/** Larger, since the event loop has a turn between reads. */
const READ_BYTES = 128 * 1024;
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
    for await (const bytes of unpacked(open(path, stop))) {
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

/** A chunk is valid only until the next one is asked for. */
function open(path: string, stop: AbortSignal): AsyncIterable<Buffer> {
  if (path === STDIN) return addAbortSignal(stop, process.stdin);
  const stats = statSync(path);
  if (stats.isFile()) return readFile(path, stop);
  if (!stats.isFIFO()) return addAbortSignal(stop, createReadStream(path));
  // Read as a file, a quiet pipe would block a thread that no signal can interrupt.
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return addAbortSignal(stop, new Socket({ fd, writable: false }));
}

/** Reuses one buffer. A stream takes fresh memory and a trip to another thread for each read, which costs far more. */
async function* readFile(path: string, stop: AbortSignal): AsyncGenerator<Buffer, void> {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const fd = openSync(path, 'r');
  try {
    for (let length = readSync(fd, buffer); length > 0; length = readSync(fd, buffer)) {
      yield buffer.subarray(0, length);
      await setImmediate();
      stop.throwIfAborted();
    }
  } finally {
    closeSync(fd);
  }
}

/** Gzip is told by its first two bytes, which a pipe may deliver one by one. */
async function* unpacked(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer, void> {
  const chunks = source[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
  let head = Buffer.alloc(0);
  while (head.length < 2) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  if (!isGzip(head)) {
    yield head;
    yield* chunks;
    return;
  }

  async function* copies(): AsyncGenerator<Buffer, void> {
    yield head;
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  // An error anywhere in the pipeline also ends the iteration, which is where it is handled.
  yield* pipeline(copies, createGunzip({ chunkSize: READ_BYTES }), () => undefined);
}
