/** The lines for `ipset restore`. */
import { formatPrefix, type Family, type Prefix } from '@irdb/addresses';
import { CANARY, expiring, lasting, type Element } from '../elements.js';
import type { Terms } from '../firewall.js';

/** The names of all the agent's sets and chains start with this. */
export const OWN = 'irdb-agent-';

/** `enforced` holds every address or none, so that the mode can change without a change to the rules. */
const ROLES = ['list', 'spared', 'bans', 'enforced'] as const;
type Role = (typeof ROLES)[number];

export function setName(role: Role, family: Family): string {
  return `${OWN}${role}${family}`;
}

/** The next elements of some of a family's sets. */
export type Filling = readonly (readonly [Role, Iterable<Element>])[];

export function fillingOf({ mode, spared, bans }: Terms, family: Family): Filling {
  const everything: Prefix = { family, length: 0, words: [0, 0, 0, 0] };
  return [
    ['spared', lasting(spared)],
    ['bans', expiring(bans)],
    ['enforced', lasting(mode === 'enforce' ? [everything] : [])],
  ];
}

/** Fills drafts, which no rule refers to. One that a crash left behind is used again. */
export function* fill(filling: Filling, family: Family): Generator<string> {
  for (const [role, elements] of filling) {
    const draft = draftName(role, family);
    yield* [create(draft, role, family), `flush ${draft}`, `add ${draft} ${CANARY[family]}`];
    for (const { prefix, seconds } of elements) {
      if (prefix.family !== family) continue;
      const timeout = seconds ? ` timeout ${seconds}` : '';
      for (const part of partsOf(prefix)) yield `add ${draft} ${formatPrefix(part)}${timeout}`;
    }
  }
}

/** Puts the drafts in force. Each swap is atomic, and they follow each other with nothing slow between. */
export function swap(filling: Filling, family: Family): string[] {
  const roles = filling.map(([role]) => role);
  return [
    ...roles.map((role) => create(setName(role, family), role, family)),
    ...roles.map((role) => `swap ${draftName(role, family)} ${setName(role, family)}`),
    ...roles.map((role) => `destroy ${draftName(role, family)}`),
  ];
}

/** Fails if a set was flushed. Even listing a set's header walks through all of it. */
export function probes(family: Family): string[] {
  return ROLES.flatMap((role) =>
    ['del', 'add'].map((verb) => `${verb} ${setName(role, family)} ${CANARY[family]}`),
  );
}

/** ipset refuses /0, but takes its halves. */
export function partsOf(prefix: Prefix): Prefix[] {
  if (prefix.length > 0) return [prefix];
  return [0, 2 ** 31].map((first) => ({ family: prefix.family, length: 1, words: [first, 0, 0, 0] }));
}

function draftName(role: Role, family: Family): string {
  return `${setName(role, family)}-new`;
}

/** The limit reserves no memory. It is always the same, because `create -exist` fails on a set with another. */
function create(name: string, role: Role, family: Family): string {
  const timeout = role === 'bans' ? ' timeout 0' : '';
  return `create ${name} hash:net family ${family === 4 ? 'inet' : 'inet6'} maxelem ${2 ** 31 - 1}${timeout}`;
}
