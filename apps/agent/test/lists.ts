import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { HeldList } from '../src/list/held-list.js';

export const textOf = (lines: readonly string[]) => lines.map((line) => `${line}\n`).join('');
export const etagOf = (lines: readonly string[]) =>
  `"${createHash('sha256').update(textOf(lines)).digest('hex')}"`;

export function listOf(...lines: string[]) {
  return HeldList.read(Readable.from([Buffer.from(textOf(lines))]), etagOf(lines));
}
