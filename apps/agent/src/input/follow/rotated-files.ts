import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { constants, createGunzip, gunzipSync } from 'node:zlib';
import { isGzip } from '../read-lines.js';
import { FINGERPRINT_BYTES, fingerprintOf, readAt } from './fingerprint.js';
import { fits, inodeOf, type Cursor } from './tail.js';

export interface FoundFile {
  readonly path: string;
  readonly fd: number;
}

/**
 * Finds the file that a cursor was made in, after it may have been renamed, copied or gzipped. The content
 * decides, because inodes are reused, and differ in a copy.
 */
export async function findFile(cursor: Cursor, scratch: string): Promise<FoundFile | undefined> {
  for (const path of candidatesFor(cursor)) {
    const fd = await openUnpacked(path, scratch, cursor).catch(() => undefined);
    if (fd === undefined) continue;
    if (fits(fd, cursor)) return { path, fd };
    fs.closeSync(fd);
  }
  return undefined;
}

/** The likeliest first, so that a directory with thousands of files is seldom gone through. */
function* candidatesFor({ log, target, inode, head }: Cursor): Generator<string> {
  if (inodeAt(target) === inode) yield target;
  const paths = [...new Set([dirname(target), dirname(log)])].flatMap(pathsIn);
  const stems = [target, log].map((path) => parse(path).name);
  const alike = paths.filter(
    (path) => stems.some((stem) => basename(path).startsWith(stem)) && inodeAt(path),
  );
  const same = alike.filter((path) => inodeAt(path) === inode);
  // A file that was empty has no content to be known by, so all else has to agree.
  if (head.length === 0) return yield* same.filter((path) => !path.endsWith('.gz'));
  yield* same.length > 0 ? same : paths.filter((path) => inodeAt(path) === inode);
  yield* alike;
}

/** The files that the log went through after `rotated`, oldest first: .2 and .1 after .3, or the later dates. */
export function rotatedAfter(rotated: string, { target }: Cursor): string[] {
  const reference = generationOf(rotated, target);
  if (!reference) return [];
  const later = new Map<number, string>();
  for (const path of pathsIn(dirname(target))) {
    const generation = generationOf(path, target);
    if (generation?.pattern !== reference.pattern || generation.order <= reference.order || !inodeAt(path))
      continue;
    // While a file is being gzipped there are two of it, and the plain one is complete.
    if (!later.has(generation.order) || !path.endsWith('.gz')) later.set(generation.order, path);
  }
  return [...later].sort(([a], [b]) => a - b).map(([, path]) => path);
}

/**
 * Opens a file. Gzip is unpacked to a nameless file in `scratch`, so that offsets mean the same in both;
 * if it doesn't start as `expected` does, that work is saved, and it is opened as it is.
 */
export async function openUnpacked(path: string, scratch: string, expected?: Cursor): Promise<number> {
  const fd = fs.openSync(path, 'r');
  const start = readAt(fd, 0, 4 * FINGERPRINT_BYTES);
  if (!isGzip(start) || (expected && !unpacksTo(start, expected))) return fd;

  const packed = fs.createReadStream(path, { fd });
  const gunzip = packed.on('error', (error) => gunzip.destroy(error)).pipe(createGunzip());
  let copy: number | undefined;
  try {
    const name = join(scratch, `unpacked-${randomUUID()}`);
    copy = fs.openSync(name, 'wx+', 0o600);
    fs.unlinkSync(name);
    for await (const chunk of gunzip) fs.writeFileSync(copy, chunk as Buffer);
    return copy;
  } catch (error) {
    if (copy !== undefined) fs.closeSync(copy);
    packed.destroy();
    throw error;
  }
}

function unpacksTo(packed: Buffer, { head }: Cursor): boolean {
  try {
    const start = gunzipSync(packed, { finishFlush: constants.Z_SYNC_FLUSH });
    return fingerprintOf(start.subarray(0, head.length), 0).digest === head.digest;
  } catch {
    return false;
  }
}

/** Of logrotate's names: numbers count down to the present, and dates count up. */
function generationOf(path: string, target: string): { pattern: string; order: number } | undefined {
  if (!path.startsWith(target)) return undefined;
  const suffix = path.slice(target.length).replace(/\.gz$/, '');
  if (/^\.\d{1,4}$/.test(suffix)) return { pattern: 'numbered', order: -Number(suffix.slice(1)) };
  if (!/^[-._]\d{4}[-\d]{4,}$/.test(suffix)) return undefined;
  return { pattern: suffix.replace(/\d/g, '0'), order: Number(suffix.replace(/\D/g, '')) };
}

/** What cannot be looked at is left out: the caller says so if its file is not found. */
function pathsIn(directory: string): string[] {
  try {
    return fs.readdirSync(directory).map((name) => join(directory, name));
  } catch {
    return [];
  }
}

/** Undefined unless it is a regular file that can be looked at. */
function inodeAt(path: string): string | undefined {
  try {
    const stats = fs.lstatSync(path, { bigint: true });
    return stats.isFile() ? inodeOf(stats) : undefined;
  } catch {
    return undefined;
  }
}
