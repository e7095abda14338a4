import { hash } from 'node:crypto';
import { Readable } from 'node:stream';
import { formatPrefix, isAddress, type Prefix } from '@irdb/addresses';
import type { FastifyReply } from 'fastify';
import { Pacer } from '../../platform/time/pacer.js';

/**
 * The duration of every bouncer decision that the stream adds. nftables doesn't extend the time of a prefix that is
 * sent again, so each is given ten years, and ends when the stream deletes it.
 */
export const LONG_SECONDS = 10 * 365 * 24 * 3600;
const CHUNK_LENGTH = 60_000;

/** What one poll tells a bouncer. No prefix is both added and deleted. */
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

/**
 * Renders a JSON array, in chunks, with one bouncer decision for each prefix. A bouncer decision is CrowdSec's order to
 * block a prefix, and has nothing to do with a person's decision in IRDB. No value in it needs escaping.
 */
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

/** Sends a short body at once. A long body is streamed, and is rendered only as fast as the client reads it. */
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

/**
 * The id of a prefix's bouncer decision. It is below 2^53, so any JSON parser reads it exactly. An IPv4 prefix gets a
 * unique id from its address and length. An IPv6 prefix gets a hash, which is higher than every IPv4 id.
 */
function idOf({ family, words, length }: Prefix, value: string): number {
  if (family === 4) return words[0] * 64 + length + 1;
  return 2 ** 52 + Number.parseInt(hash('sha256', value).slice(0, 13), 16);
}
