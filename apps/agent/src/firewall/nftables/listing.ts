import type { Reading } from '../tally.js';
import { TABLE } from './sets.js';

/** Listing a table, a chain or a counter would read every element of every set, even with --terse. This doesn't. */
export const LIST = ['--terse', '--handle', 'list ruleset inet'];

interface ListedChain {
  readonly name: string;
  readonly body: string;
}

/** The agent's table as nft prints it. */
export interface Listing {
  /** The kernel numbers its tables, so one that was deleted and restored has another handle. */
  readonly handle: string;
  readonly isDormant: boolean;
  readonly sets: readonly string[];
  readonly chains: readonly ListedChain[];
  readonly ruleCount: number;
  readonly counters: readonly Reading[];
}

const OWN_TABLE = new RegExp(String.raw`^table ${TABLE} \{ # handle (\d+)\n(.*?)^\}`, 'ms');
/** Names go back into commands, so one with other characters is left alone. */
const OBJECT = /^\t(set|chain|counter) (\w+) \{ # handle (\d+)\n(.*?)^\t\}/gms;

export function parseListing(ruleset: string): Listing | undefined {
  const [, tableHandle, table] = OWN_TABLE.exec(ruleset) ?? [];
  if (tableHandle === undefined || table === undefined) return undefined;
  const [sets, chains, counters]: [string[], ListedChain[], Reading[]] = [[], [], []];
  for (const [, type, name = '', handle = '', body = ''] of table.matchAll(OBJECT)) {
    if (type === 'set') sets.push(name);
    else if (type === 'chain') chains.push({ name, body });
    else if (name === 'dropped' || name === 'observed') {
      counters.push({
        kind: name,
        id: `${tableHandle} ${handle}`,
        packets: Number(/packets (\d+)/.exec(body)?.[1] ?? 0),
      });
    }
  }
  return {
    handle: tableHandle,
    isDormant: /^\tflags .*dormant/m.test(table),
    sets,
    chains,
    ruleCount: chains.flatMap(({ body }) => body.match(/ # handle \d+$/gm) ?? []).length,
    counters,
  };
}
