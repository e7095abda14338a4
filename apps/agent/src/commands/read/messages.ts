/** What the two processes of `irdb-agent run` say to each other, as one line of JSON each. */
import { parsePrefix, type Prefix } from '@irdb/addresses';
import type { LogStatus } from '../../fleet/host-status.js';
import { excerpt } from '../../wording.js';

/** The reader writes to this descriptor. Its standard output and error are for the operator. */
export const MESSAGES_FD = 3;
/** So many keep a message within the longest line that is read. */
export const MOST_LOGS = 100;

/** On the reader's standard input: first where to report, and later that IRDB is back. */
export type ToReader = { readonly url: string; readonly token: string } | 'retry';

export interface Progress {
  readonly logs: readonly LogStatus[];
  readonly unsent: number;
  /** Why they are unsent, if an attempt has failed. */
  readonly why: string | null;
}

export interface Flagged<Client = string> {
  /** An address, or the IPv6 network that counts as one client. */
  readonly client: Client;
  readonly service: string;
  readonly at: number;
}

export type FromReader<Client = string> =
  { readonly progress: Progress } | { readonly flagged: Flagged<Client> };

/** The reader parses what attackers write, so nothing that it says is taken on trust. Returns nothing for junk. */
export function readMessage(line: string): FromReader<Prefix> | undefined {
  let message: unknown;
  try {
    message = JSON.parse(line);
  } catch {
    return undefined;
  }
  const { progress, flagged } = fieldsOf(message);
  if (progress !== undefined) {
    const { logs, unsent, why } = fieldsOf(progress);
    const each = (Array.isArray(logs) ? logs : []).slice(0, MOST_LOGS).map(logOf);
    return { progress: { logs: each, unsent: countOf(unsent), why: textOf(why) } };
  }
  const { client, service, at } = fieldsOf(flagged);
  const prefix = parsePrefix(textOf(client) ?? '');
  return prefix && { flagged: { client: prefix, service: textOf(service) ?? '', at: countOf(at) } };
}

function logOf(value: unknown): LogStatus {
  const { name, parsed, unparsed, problem } = fieldsOf(value);
  return {
    name: textOf(name) ?? '',
    parsed: countOf(parsed),
    unparsed: countOf(unparsed),
    problem: textOf(problem),
  };
}

function fieldsOf(value: unknown): Partial<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? value : {};
}

function textOf(value: unknown): string | null {
  return typeof value === 'string' ? excerpt(value) : null;
}

function countOf(value: unknown): number {
  return Number.isSafeInteger(value) ? Math.max(value as number, 0) : 0;
}
