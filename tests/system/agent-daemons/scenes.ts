import type { Family } from '@irdb/harness/network';
import { PASSWORD, PORTS, USER } from './server.js';
import type { Visitor } from './visitor.js';

/** What one client does, from an address of its own, and what the agent is to make of it. */
export interface Scene {
  readonly name: string;
  readonly family?: Family;
  /** Tells whether the client got in at last. Those who don't are the attackers. */
  play(visitor: Visitor): Promise<boolean>;
  /** How many events of each service and kind. */
  readonly events: Readonly<Record<string, number>>;
}

/** No client has this address. */
const STRANGER = '203.0.113.9';
export const WRONG_KEYS = ['key1', 'key2', 'key3', 'key4', 'key5'];
export const RIGHT_KEY = 'right-key';

const guesses = (count: number): string[] => Array.from({ length: count }, (_, index) => `wrong${index}`);
const TWO_TYPOS = [...guesses(2), PASSWORD];

async function tryEach(
  words: readonly string[],
  attempt: (word: string) => Promise<boolean>,
): Promise<boolean> {
  for (const word of words) if (await attempt(word)) return true;
  return false;
}

/** Five guesses. PAM ends a connection after three. */
function guessesOverSsh(user: string): Scene['play'] {
  return async (visitor) =>
    (await visitor.sshWithPasswords(user, guesses(3))) || visitor.sshWithPasswords(user, guesses(2));
}

const SSH: readonly Scene[] = [
  {
    name: 'guesses SSH passwords',
    play: guessesOverSsh(USER),
    events: { 'ssh auth_failure': 5 },
  },
  {
    name: 'guesses SSH users over IPv6',
    family: 6,
    play: (visitor) => tryEach(guesses(5), (word) => visitor.sshWithPasswords(word, [word])),
    events: { 'ssh auth_failure': 5 },
  },
  {
    name: "guesses at PAM's prompt",
    play: (visitor) => visitor.sshWithPasswords(USER, guesses(5), 'keyboard-interactive'),
    events: { 'ssh auth_failure': 5 },
  },
  {
    name: 'names a stranger in an SSH user name',
    play: guessesOverSsh(`x from ${STRANGER} port 22 ssh2`),
    events: { 'ssh auth_failure': 5 },
  },
  {
    name: 'mistypes an SSH password twice',
    play: (visitor) => visitor.sshWithPasswords(USER, TWO_TYPOS),
    events: { 'ssh auth_failure': 2, 'ssh auth_success': 1 },
  },
  {
    name: 'offers five other keys before the right one',
    play: (visitor) => visitor.sshWithKeys(USER, [...WRONG_KEYS, RIGHT_KEY]),
    events: { 'ssh auth_success': 1 },
  },
];

function mailLogins(
  service: string,
  framingName: string,
  logIn: (visitor: Visitor, user: string, password: string) => Promise<boolean>,
): Scene[] {
  const tries = (user: string, passwords: readonly string[]) => (visitor: Visitor) =>
    tryEach(passwords, (password) => logIn(visitor, user, password));
  const failure = `${service} auth_failure`;
  return [
    { name: `guesses ${service} passwords`, play: tries(USER, guesses(5)), events: { [failure]: 5 } },
    {
      name: `names a stranger to ${service}, over IPv6`,
      family: 6,
      play: tries(framingName, guesses(5)),
      events: { [failure]: 5 },
    },
    {
      name: `mistypes a password for ${service} twice`,
      play: tries(USER, TWO_TYPOS),
      events: { [failure]: 2, [`${service} auth_success`]: 1 },
    },
  ];
}

function relaying(service: string, port: number): Scene {
  return {
    name: `tries to relay through ${service}`,
    play: (visitor) => tryEach(guesses(5), () => visitor.sendMail(port)),
    events: { [`${service} relay_attempt`]: 5 },
  };
}

export const SCENES: readonly Scene[] = [
  ...SSH,
  ...mailLogins('postfix', `x[${STRANGER}], sasl_method=PLAIN`, (visitor, ...credentials) =>
    visitor.sendMail(PORTS.submission, credentials),
  ),
  ...mailLogins('dovecot', `x>,rip=${STRANGER},`, (visitor, ...credentials) =>
    visitor.readMail(...credentials),
  ),
  ...mailLogins('exim', `(x)[${STRANGER}]`, (visitor, ...credentials) =>
    visitor.sendMail(PORTS.exim, credentials),
  ),
  relaying('postfix', PORTS.smtp),
  relaying('exim', PORTS.exim),
  {
    name: 'guesses passwords for basic authentication',
    play: (visitor) => tryEach(guesses(21), (password) => visitor.browse(USER, password)),
    events: { 'http auth_failure': 21 },
  },
];
