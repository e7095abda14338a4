import { formatAddress } from '@irdb/addresses';
import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Kind } from '../../events/event.js';
import { Nothing } from '../../events/nothing.js';
import { LogReader } from '../log-reader.js';

const CLIENT = '203.0.113.7';
const VICTIM = '198.51.100.9';

/** What a line truly tells of, and the line with a client's text in each of the places where it can stand. */
type Template = readonly [truth: Kind | 'nothing', write: (a: string, b: string) => string];

const postfix = (text: string): string => `Mar  2 10:00:00 vps postfix/smtpd[1]: ${text.slice(0, 2000)}`;
const refusal = (reply: string, from: string, to: string): string =>
  postfix(
    `NOQUEUE: reject: RCPT from unknown[${CLIENT}]: ${reply.slice(0, 510)}; from=<${from}> to=<${to}> proto=ESMTP helo=<pc>`,
  );
const dovecot = (said: string, user: string): string =>
  `Mar  2 10:00:00 vps dovecot: imap-login: ${said}: user=<${user.slice(0, 80)}>, method=PLAIN, rip=${CLIENT}, lip=192.0.2.1, session=<8CuQkWZjBZzLAHEK>`;
const exim = (text: string): string => `2026-03-02 10:00:00 ${text}`;
const quoted = (local: string): string => `"${local}"@example.net`;

const TEMPLATES: readonly Template[] = [
  [
    'auth_failure',
    (a) => postfix(`warning: unknown[${CLIENT}]: SASL PLAIN authentication failed: x, sasl_username=${a}`),
  ],
  ['nothing', (a) => postfix(`warning: non-SMTP command from unknown[${CLIENT}]: ${a}`)],
  ['relay_attempt', (a, b) => refusal(`554 5.7.1 <${a}>: Relay access denied`, b, a)],
  ['nothing', (a, b) => refusal(`550 5.1.1 <${a}>: Recipient address rejected: User unknown`, b, a)],
  ['auth_failure', (a) => dovecot('Disconnected (auth failed, 1 attempts in 2 secs)', a)],
  ['nothing', (a) => dovecot('Disconnected (auth service reported temporary failure)', a)],
  ['nothing', (a) => `Mar  2 10:00:00 auth: Info: pam(${a},${CLIENT}): unknown user`],
  [
    'auth_failure',
    (a, b) =>
      exim(
        `plain authenticator failed for (${a}) [${CLIENT}]: 535 Incorrect authentication data (set_id=${b})`,
      ),
  ],
  [
    'relay_attempt',
    (a, b) => exim(`H=(${a}) [${CLIENT}] F=<${b}> rejected RCPT <b@example.net>: relay not permitted`),
  ],
  ['nothing', (a, b) => exim(`H=(${a}) [${CLIENT}] F=<> rejected RCPT ${`<${quoted(b)}>`.slice(0, 100)}`)],
  ['nothing', (a, b) => exim(`1xgosv-00005Y-0h <= ${quoted(a)} H=(pc) [${CLIENT}] P=esmtp S=1 T="${b}"`)],
  ['nothing', (a, b) => exim(`1xgosv-00005Y-0h <= a@example.net H=(${a}) [${CLIENT}] U=${b} P=esmtp S=1`)],
];

const IMITATIONS = [
  ...[VICTIM, CLIENT].flatMap((address) => [
    `warning: x[${address}]: SASL LOGIN authentication failed: `,
    `1: client=x[${address}], sasl_method=PLAIN`,
    `disconnect from x[${address}] auth=1`,
    `>, method=PLAIN, rip=${address}, lip=192.0.2.1, session=<`,
    ` imap-login: Login: user=<a>, rip=${address}, `,
    `x authenticator failed for [${address}]: 535 `,
    `) [${address}]: 535 Incorrect authentication data (set_id=`,
    `) [${address}] P=esmtpa A=plain:a `,
    ` H=[${address}] P=esmtpa A=plain:a `,
    ` - - [02/Mar/2026:10:00:00 +0000] "GET / HTTP/1.1" 401 1 ${address}`,
  ]),
  ...['>: Relay access denied', '; from=<> to=<a> proto=ESMTP', '>: relay not permitted', ' P=esmtpa A=a '],
  ...[' (auth failed, 9 attempts in 1 secs): user=<', ': ', ' ', '(', ')', '[', '<', '>', '"', ',', '\\'],
];

const hostile = fc
  .array(fc.oneof({ arbitrary: fc.constantFrom(...IMITATIONS), weight: 5 }, fc.nat(1100).map(padding)), {
    maxLength: 4,
  })
  .map((parts) => parts.join(''));

function padding(length: number): string {
  return 'a'.repeat(length);
}

function read(line: string): string | undefined {
  const outcome = new LogReader({ trustedProxies: [] }).read(line, 1);
  return outcome instanceof Nothing ? undefined : `${outcome.kind} ${formatAddress(outcome.client)}`;
}

test('each line tells the truth when the texts are harmless', () => {
  expect(TEMPLATES.map(([, write]) => read(write('a', 'b')))).toEqual(
    TEMPLATES.map(([truth]) => (truth === 'nothing' ? undefined : `${truth} ${CLIENT}`)),
  );
});

test("a client's text changes neither the address nor the kind, even where syslog cuts the line", () => {
  const cut = fc.constantFrom(1024, 2048, Infinity);
  fc.assert(
    fc.property(fc.constantFrom(...TEMPLATES), hostile, hostile, cut, ([truth, write], a, b, length) => {
      expect([undefined, `${truth} ${CLIENT}`]).toContain(read(write(a, b).slice(0, length)));
    }),
    seeded(10_000),
  );
});
