/**
 * The stored form of a counter. It holds values, not the tables, so it opens with other options, and in a
 * release that lays out its memory differently. Numbers are unsigned, 32 bits, little-endian.
 *
 *     "IRDBDET" and a version byte
 *     the length of the header, and the header in JSON
 *     for each client: address (4 numbers), last seen, flagged at, paths, sketch length, count of times,
 *                      from version 2 on: logged in at, credit, remainder;
 *                      the sketch, the times
 *     SHA-256 of all that
 */
import { createHash } from 'node:crypto';
import type { Key } from './client-table.js';
import type { ClockState } from './log-clock.js';
import type { SavedSketch } from './path-sketch.js';

const MAGIC = 'IRDBDET';
const VERSION = 2;
const HEADER_START = MAGIC.length + 5;
const FIXED_BYTES = 48;
const CHECKSUM_BYTES = 32;
const PIECE_BYTES = 1 << 20;

export interface SavedHeader {
  readonly seed: number;
  readonly clock: ClockState;
  readonly isSweepDue: boolean;
  readonly linesSinceSweep: number;
  readonly marks: readonly (readonly [address: string, times: number[]])[];
}

export interface SavedClient {
  readonly key: Key;
  readonly lastSeen: number;
  readonly flaggedAt: number;
  readonly loggedInAt: number;
  readonly credit: number;
  readonly remainder: number;
  readonly paths: SavedSketch;
  readonly times: readonly number[];
}

export function writeSnapshot(header: SavedHeader, clients: Iterable<SavedClient>): Uint8Array[] {
  const json = Buffer.from(JSON.stringify(header));
  const start = Buffer.alloc(HEADER_START, MAGIC);
  start.writeUInt32LE(json.length, start.writeUInt8(VERSION, MAGIC.length));
  const pieces: Uint8Array[] = [start, json];

  let piece = Buffer.alloc(0);
  let at = 0;
  for (const { key, lastSeen, flaggedAt, loggedInAt, credit, remainder, paths, times } of clients) {
    const bytes = FIXED_BYTES + paths.content.length + 4 * times.length;
    if (at + bytes > piece.length) {
      if (at > 0) pieces.push(piece.subarray(0, at));
      [piece, at] = [Buffer.alloc(Math.max(bytes, PIECE_BYTES)), 0];
    }
    for (const word of key) at = piece.writeUInt32LE(word, at);
    for (const value of [lastSeen, flaggedAt, paths.count, paths.content.length, times.length]) {
      at = piece.writeUInt32LE(value, at);
    }
    for (const value of [loggedInAt, credit, remainder]) at = piece.writeUInt32LE(value, at);
    piece.set(paths.content, at);
    at += paths.content.length;
    for (const time of times) at = piece.writeUInt32LE(time, at);
  }
  if (at > 0) pieces.push(piece.subarray(0, at));
  return [...pieces, checksumOf(pieces)];
}

export function readSnapshot(snapshot: Uint8Array): { header: SavedHeader; clients: Iterable<SavedClient> } {
  const bytes = Buffer.from(snapshot.buffer, snapshot.byteOffset, snapshot.length);
  if (bytes.toString('latin1', 0, MAGIC.length) !== MAGIC)
    throw new Error('This is not a detector snapshot.');
  const version = bytes[MAGIC.length] ?? VERSION;
  if (version > VERSION) {
    throw new Error(`The detector snapshot has format ${version}, and this release reads up to ${VERSION}.`);
  }
  const body = bytes.subarray(0, -CHECKSUM_BYTES);
  if (!checksumOf([body]).equals(bytes.subarray(-CHECKSUM_BYTES))) {
    throw new Error('The detector snapshot is damaged or cut off.');
  }
  const headerEnd = HEADER_START + body.readUInt32LE(HEADER_START - 4);
  const header = JSON.parse(body.toString('utf8', HEADER_START, headerEnd)) as SavedHeader;
  return { header, clients: readClients(body, headerEnd, version) };
}

function* readClients(body: Buffer, start: number, version: number): Generator<SavedClient> {
  let at = start;
  const next = (): number => body.readUInt32LE((at += 4) - 4);
  while (at < body.length) {
    const key: Key = [next(), next(), next(), next()];
    const [lastSeen, flaggedAt, count, sketchBytes, timeCount] = [next(), next(), next(), next(), next()];
    const [loggedInAt, credit, remainder] = version > 1 ? [next(), next(), next()] : [0, 0, 0];
    const content = body.subarray(at, (at += sketchBytes));
    const times: number[] = [];
    while (times.length < timeCount) times.push(next());
    yield { key, lastSeen, flaggedAt, loggedInAt, credit, remainder, paths: { count, content }, times };
  }
}

function checksumOf(pieces: readonly Uint8Array[]): Buffer {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest();
}
