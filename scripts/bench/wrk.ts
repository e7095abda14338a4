import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';

export const CONNECTIONS = 64;

export interface Load {
  readonly method: 'GET' | 'POST' | 'PUT';
  readonly headers: Readonly<Record<string, string>>;
  /** Each request that is sent is one of these, picked at random. */
  readonly requests: readonly { readonly path: string; readonly json?: unknown }[];
  readonly seconds: number;
  readonly connections?: number;
  /** What every reply must be. */
  readonly status: number;
  /** How many reports each reply acknowledges. */
  readonly reportsEach?: number;
}

export interface LoadFigures {
  readonly replies: number;
  readonly perSecond: number;
  readonly medianMs: number;
  readonly p99Ms: number;
}

/** The last line of wrk's output; see requests.lua. */
type Summary = Record<'replies' | 'seconds' | 'medianMs' | 'p99Ms' | 'refusals' | 'socketErrors', number>;

/** Fails with advice if wrk is missing, which is better heard before the servers are started and filled. */
export async function requireWrk(): Promise<void> {
  await new Program('wrk', ['--version']).exited;
}

/** Puts a load on a server. A refusal is faster than an answer, so a single one spoils the run. */
export async function runWrk(url: string, load: Load, directory: string): Promise<LoadFigures> {
  const file = join(directory, `${load.method}-requests.tsv`);
  const lines = load.requests.map(({ path, json }) => `${path}\t${json ? JSON.stringify(json) : ''}\n`);
  await writeFile(file, lines.join(''));

  const output = await new Program('wrk', [
    ...['--threads', '1', '--connections', String(load.connections ?? CONNECTIONS)],
    ...['--duration', `${load.seconds}s`, '--timeout', '60s'],
    ...Object.entries(load.headers).flatMap(([name, value]) => ['--header', `${name}: ${value}`]),
    ...['--script', join(import.meta.dirname, 'requests.lua'), url, '--', load.method, file],
  ]).output();

  const { refusals, socketErrors, seconds, ...rest } = JSON.parse(
    output.slice(output.indexOf('{')),
  ) as Summary;
  if (refusals > 0 || socketErrors > 0 || rest.replies === 0) {
    throw new Error(`Of ${rest.replies} replies, ${refusals} were errors; ${socketErrors} socket errors.`);
  }
  return { ...rest, perSecond: rest.replies / seconds };
}
