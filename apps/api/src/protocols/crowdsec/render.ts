import { hash } from 'node:crypto';
import { Readable } from 'node:stream';
import { formatPrefix, isAddress, type Prefix } from '@irdb/addresses';
import type { FastifyReply } from 'fastify';
import { Pacer } from '../../platform/time/pacer.js';

/** Ten years. nftables doesn't extend a ban that is sent again, so one lasts until it is deleted. */
export const LONG_SECONDS = 10 * 365 * 24 * 3600;
const CHUNK_LENGTH = 60_000;

/** What one poll tells a bouncer. No value is in both. */
export interface Delta {
  readonly added: Iterable<Prefix>;
  readonly deleted: Iterable<Prefix>;
}

export type ScenarioOf = (prefix: Prefix) => 'irdb/blocklist' | 'irdb/script';

export function* renderStream({ added, deleted }: Delta, scenarioOf?: ScenarioOf): Generator<string> {
  const long = formatDuration(LONG_SECONDS);
  yield '{"new":';
  yield* renderBouncerDecisions(added, () => long, scenarioOf);
  yield ',"deleted":';
  yield* renderBouncerDecisions(deleted, () => '0s');
  yield '}';
}

/** A JSON array, in chunks. Nothing in it needs escaping. */
export function* renderBouncerDecisions(
  prefixes: Iterable<Prefix>,
  durationOf: (prefix: Prefix) => string,
  scenarioOf: ScenarioOf = () => 'irdb/blocklist',
): Generator<string> {
  let [chunk, comma] = ['[', ''];
  for (const prefix of prefixes) {
    const value = formatPrefix(prefix);
    const scope = isAddress(prefix) ? 'Ip' : 'Range';
    chunk += `${comma}{"id":${idOf(prefix, value)},"duration":"${durationOf(prefix)}","origin":"irdb","scenario":"${scenarioOf(prefix)}","scope":"${scope}","type":"ban","value":"${value}"}`;
    comma = ',';
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = '';
  }
  yield `${chunk}]`;
}

export function formatDuration(seconds: number): string {
  return `${Math.floor(seconds / 3600)}h${Math.floor(seconds / 60) % 60}m${seconds % 60}s`;
}

/** Sends a short body at once, and makes a long one only as fast as the client takes it. */
export async function sendJson(reply: FastifyReply, chunks: Iterable<string>): Promise<void> {
  void reply.type('application/json; charset=utf-8').header('cache-control', 'no-store');
  const rest = chunks[Symbol.iterator]();
  let start = '';
  while (start.length < CHUNK_LENGTH) {
    const next = rest.next();
    if (next.done) return reply.send(start);
    start += next.value;
  }
  await reply.send(Readable.from(paced(start, rest), { objectMode: false }));
}

async function* paced(start: string, rest: Iterator<string>): AsyncGenerator<string> {
  const pacer = new Pacer();
  yield start;
  for (let next = rest.next(); !next.done; next = rest.next()) {
    yield next.value;
    await pacer.breathe();
  }
}

/** Below 2^53, so exact in any parser. An IPv4 prefix's is unique; an IPv6 one's is a hash, above all of those. */
function idOf({ family, words, length }: Prefix, value: string): number {
  if (family === 4) return words[0] * 64 + length + 1;
  return 2 ** 52 + Number.parseInt(hash('sha256', value).slice(0, 13), 16);
}
