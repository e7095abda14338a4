import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';

export const FINGERPRINT_BYTES = 1024;

/** Stands for some bytes of a file. It is a digest, so that the state holds no text from the log. */
export interface Fingerprint {
  readonly start: number;
  readonly length: number;
  readonly digest: string;
}

/** Fewer bytes than asked for, if the file ends before. */
export function readAt(fd: number, start: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(fd, bytes, 0, length, start));
}

export function fingerprintOf(bytes: Buffer, start: number): Fingerprint {
  return { start, length: bytes.length, digest: createHash('sha256').update(bytes).digest('base64url') };
}

export function hasFingerprint(fd: number, { start, length, digest }: Fingerprint): boolean {
  return fingerprintOf(readAt(fd, start, length), start).digest === digest;
}
