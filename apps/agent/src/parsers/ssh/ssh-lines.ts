/**
 * The lines of OpenSSH that tell of logins.
 *
 * A user name is the client's text, and can hold spaces and a whole false `from ADDRESS port N`. Where sshd bounds
 * the name and only its own words follow, the last address is the true one. Where client's text follows too, a
 * line counts only if it has a single address.
 */
import { parseAddress, type Prefix } from '@irdb/addresses';

/**
 * `password` and `pam` each tell of one guess, and sshd may write both for it. `unknown` is the first line of a connection
 * whose user doesn't exist. `refusal` tells that a connection can't get in, or has ended without. `key` is a wrong key, after which the right one may still come.
 */
type Sign = 'password' | 'pam' | 'unknown' | 'refusal' | 'key' | 'success' | 'end';

export interface SshLine {
  readonly sign: Sign;
  readonly reason: string;
  readonly client: Prefix;
  /** As it is written. */
  readonly address: string;
  /** Empty where the line names none. */
  readonly port: string;
}

interface Shape {
  readonly start: RegExp;
  /** Finds the address and the port. `only` takes the one address that the line has. */
  readonly where: RegExp | 'only';
  readonly sign: Sign;
  readonly reason: string;
}

function shape(start: RegExp, where: Shape['where'], sign: Sign, reason: string): Shape {
  return { start, where, sign, reason };
}

const LAST = / from (\S+)(?: port (\d+))?(?: ssh2?)?(?: \[preauth\])?$/;
const FIRST = / (?:from|by) (\S+?):?(?: port (\d+)\b| |$)/;
const NOT_ALLOWED = / from (\S+) not allowed because [^"]{1,100}$/;
const ANY = / ([\da-f.:]{3,45}(?:%\S{1,20})?) port (\d+)\b/g;
const ENDED = '(?:Connection (?:closed|reset) by|Disconnected from|Disconnecting)';
const PAM_ERRORS =
  '[Aa]uthentication (?:failure|error)|User not known to the underlying authentication module';

/** Syslog gets 500 characters, so a line this long may have lost its true address to a name full of escapes. */
const MAY_BE_CUT = 360;

const ENDINGS: readonly Shape[] = [
  shape(new RegExp(`^${ENDED} invalid user `), 'only', 'refusal', 'invalid user'),
  shape(new RegExp(`^${ENDED} authenticating user `), 'only', 'refusal', 'no accepted key or password'),
  shape(new RegExp(String.raw`^${ENDED} [\da-f.:]+ `), FIRST, 'end', 'wrong key'),
];

/** By their first letter, which already rules out most lines. */
const SHAPES: Readonly<Record<string, readonly Shape[]>> = {
  // The name is that of an account, and a certificate's text follows.
  A: [shape(/^Accepted \S+ for /, / from (\S+) port (\d+)\b/, 'success', 'logged in')],
  C: ENDINGS,
  D: ENDINGS,
  F: [
    shape(/^Failed (?:password|keyboard-interactive\S*) for invalid user /, LAST, 'password', 'invalid user'),
    shape(/^Failed (?:password|keyboard-interactive\S*) for /, LAST, 'password', 'wrong password'),
    shape(/^Failed none for invalid user /, LAST, 'refusal', 'invalid user'),
    shape(/^Failed (?:publickey|hostbased) for /, 'only', 'key', 'wrong key'),
  ],
  I: [shape(/^I(?:nvalid|llegal) user /, LAST, 'unknown', 'invalid user')],
  U: [shape(/^User \S+ from /, NOT_ALLOWED, 'refusal', 'user not allowed')],
  e: [
    shape(/^error: maximum authentication attempts exceeded for /, LAST, 'refusal', 'too many attempts'),
    shape(new RegExp(`^error: PAM: (?:${PAM_ERRORS}) for `), LAST, 'pam', 'wrong password'),
  ],
};
const BY_CODE = new Map(Object.entries(SHAPES).map(([letter, shapes]) => [letter.charCodeAt(0), shapes]));

export function shapeOf(text: string): Shape | undefined {
  return BY_CODE.get(text.charCodeAt(0))?.find(({ start }) => start.test(text));
}

/** Gives undefined if the line names no address for sure. */
export function readSshLine(text: string, { where, sign, reason }: Shape): SshLine | undefined {
  const found = where === 'only' ? onlyAddress(text) : where.exec(text);
  const address = found?.[1] ?? '';
  // A link-local address comes with its interface.
  const client = parseAddress(address) ?? parseAddress(address.replace(/%.*/, ''));
  return client && { sign, reason, client, address, port: found?.[2] ?? '' };
}

function onlyAddress(text: string): RegExpMatchArray | undefined {
  if (text.length >= MAY_BE_CUT) return undefined;
  const [first, second] = text.matchAll(ANY);
  return second ? undefined : first;
}
