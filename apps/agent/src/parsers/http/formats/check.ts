import type { Layout } from './syntax.js';
import { FENCE } from './template.js';
import type { Role } from './variables.js';

/** For each role, the number of the variable that is read for it. */
export type Roles = Readonly<Partial<Record<Role, number>>>;

export function rolesOf({ variables }: Layout): Roles {
  const roles: Partial<Record<Role, number>> = {};
  const ranked = [...variables.entries()].sort(([, a], [, b]) => a.rank - b.rank);
  for (const [index, { role }] of ranked) if (role) roles[role] ??= index;
  return roles;
}

/** Throws unless lines of this layout tell who asked for what and when, at places that a client can't move. */
export function checkLayout(layout: Layout, roles: Roles, loose: readonly boolean[]): void {
  const { literals, variables } = layout;
  const nameAt = (index: number): string => variables[index]?.name ?? '';
  const { peer, time, forwardedFor, requestLine, url, hostAndUrl } = roles;
  if (variables.length === 0) {
    refuse("has no variables. Give the format's text, not its name, and in single quotes for the shell.");
  }
  if (peer === undefined) {
    const header = forwardedFor === undefined ? '' : ` Anybody can send ${nameAt(forwardedFor)}.`;
    refuse(`has no variable for the client's address: add $remote_addr, or %a for Apache.${header}`);
  }
  if (time === undefined) refuse('has no time: add $time_local, $time_iso8601 or $msec, or %t for Apache.');
  if ((requestLine ?? url ?? hostAndUrl) === undefined) {
    refuse('has no request: add "$request" or "$request_uri", or "%r" for Apache.');
  }
  const joined = literals.indexOf('', 1);
  if (joined > 0 && joined < variables.length) {
    refuse(`has nothing between ${nameAt(joined - 1)} and ${nameAt(joined)}, so they can't be told apart.`);
  }

  const mover = moverOf(layout, loose, peer);
  if (mover !== undefined) {
    refuse(
      `lets a client forge its address, since text in ${nameAt(mover)} could pass for ${nameAt(peer)}. ` +
        `Put ${nameAt(mover)} in double quotes.`,
    );
  }
  const early = variables.findIndex((_, index) => couldEndHeader(layout, index));
  if (early >= 0) {
    refuse(
      `has ${nameAt(early)} so near its start that a client could make the line pass for another program's in ` +
        `syslog. Put ${nameAt(early)} in double quotes.`,
    );
  }
}

/** The loose variable whose text could be taken for the peer. After such text, the peer is found from a fence. */
function moverOf(layout: Layout, loose: readonly boolean[], peer: number): number | undefined {
  const before = looseNeighbour(layout, loose, peer, -1);
  const after = looseNeighbour(layout, loose, peer, 1);
  // The line's end won't do, since syslog may cut the line within the client's text.
  const isFenced =
    after === undefined && layout.literals.slice(peer + 1).some((literal) => FENCE.test(literal));
  if (before !== undefined && !isFenced) return before;
  const neighbour = before ?? after;
  if (neighbour === undefined || Math.abs(neighbour - peer) > 1) return undefined;
  // A colon or a dot between them could be part of the address.
  return /^[\da-f:.]+$/i.test(layout.literals[Math.max(neighbour, peer)] ?? '') ? neighbour : undefined;
}

/** Whether a variable is client's text at the line's start, or where syslog has its tag after a time and a host. */
function couldEndHeader({ literals, variables }: Layout, index: number): boolean {
  const { shape, role } = variables[index] ?? {};
  // A user name holds no colon, and a path starts with a slash.
  if (shape !== 'text' || role === 'user' || role === 'url') return false;
  const before = literals.slice(0, index + 1).join('x');
  return before === '' || (variables[0]?.name === '$time_iso8601' && /^x (?:[^ ]+ ){0,2}$/.test(before));
}

/** The nearest loose variable on one side, unless a fence stands between. */
function looseNeighbour(
  { literals }: Layout,
  loose: readonly boolean[],
  from: number,
  direction: number,
): number | undefined {
  for (let index = from + direction; index >= 0 && index < loose.length; index += direction) {
    if (FENCE.test(literals[direction > 0 ? index : index + 1] ?? '')) return undefined;
    if (loose[index]) return index;
  }
  return undefined;
}

function refuse(problem: string): never {
  throw new Error(`The log format ${problem}`);
}
