import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCredentials } from '@irdb/harness/credentials';
import { Installation, IRDB_BINARY } from '@irdb/harness/installation';
import { Namespace } from '@irdb/harness/namespace';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { REPOSITORY } from '../../scripts/command.js';

const page = readFileSync(join(REPOSITORY, 'docs/guides/dns.md'), 'utf8');
const ZONE = 'bl.example.org';
const reversed = (nibbles: string) => [...nibbles.padEnd(32, '0')].reverse().join('.');

// All of it runs in a namespace that has only loopback, so Unbound can reach no root server.
const installation = new Installation();
let namespace: Namespace;

beforeAll(async () => {
  namespace = await Namespace.create();
  const settings = Object.fromEntries([...page.matchAll(/(DNS_\w+)=(\S+)/g)].map((match) => match.slice(1)));
  const irdb = namespace.run(process.execPath, [IRDB_BINARY, 'serve', '--no-console'], {
    env: { DATA_DIR: installation.dataDir, ...settings },
  });

  const config = join(installation.directory, 'unbound.conf');
  writeFileSync(
    config,
    `server:
      interface: 127.0.0.1
      username: ""
      chroot: ""
      pidfile: ""
      use-syslog: no
      qname-minimisation-strict: yes
      use-caps-for-id: yes
      private-address: 127.0.0.0/8
    ${/```text\n(server:.*?)```/s.exec(page)?.[1]}`,
  );
  await namespace.run('unbound', ['-d', '-c', config]).printed('stderr', /start of service/);

  const url = await irdb.printed('stdout', /^IRDB is ready at (\S+)\n/m);
  await irdb.printed('stdout', /^DNS: +dns:\/\/127\.0\.0\.1:5300$/m);
  const input = `authorization: Bearer ${readCredentials(irdb.stdout).adminToken}`;
  for (const cidr of ['203.0.113.0/25', '2001:db8:1::/48']) {
    const body = JSON.stringify({ cidr, reason: 'Testing' });
    await namespace
      .run('curl', ['-fsS', '-H', '@-', '--json', body, `${url}/api/v1/admin/blocks`], { input })
      .output();
  }
});

afterAll(async () => {
  await namespace?.remove();
  await installation.remove();
});

const dig = (...args: string[]) => namespace.run('dig', ['@127.0.0.1', ...args]).output();

it('answers the commands of the manual as it shows', async () => {
  const examples = [...page.matchAll(/^\$ dig (.*)\n(.*\n)/gm)];
  expect(examples).toHaveLength(2);
  for (const [, args = '', output] of examples)
    expect(await namespace.run('dig', args.split(' ')).output()).toBe(output);
});

it.each([
  ['over UDP', ['-p', '5300', '+notcp']],
  ['over TCP', ['-p', '5300', '+tcp', '+keepopen']],
  ['through an Unbound that stops at the first NXDOMAIN', []],
])('answers %s', async (_, options) => {
  const cases = [
    // Unbound asks for this name on its way to the next.
    ['1.0.0.2', 'A', 'NOERROR'],
    [reversed('20010db80001'), 'A', 'NOERROR 127.0.0.2'],
    [reversed('20010db80002'), 'A', 'NXDOMAIN'],
    ['7.113.0.203', 'A', 'NOERROR 127.0.0.2'],
    ['7.113.0.203', 'TXT', 'NOERROR "Listed by IRDB: manual_block"'],
    ['7.113.0.203', 'AAAA', 'NOERROR'],
    ['200.113.0.203', 'A', 'NXDOMAIN'],
    ['113.0.203', 'A', 'NOERROR'],
    ['8.8.8.8', 'A', 'NXDOMAIN'],
    ['1.0.0.127', 'A', 'NXDOMAIN'],
    // A resolver that has learnt the zone's NS record must still use the stub's address.
    ['', 'NS', `NOERROR ${ZONE}.`],
    [reversed('00000000000000000000ffff7f000002'), 'A', 'NOERROR 127.0.0.2'],
    [reversed('00000000000000000000ffff7f000001'), 'A', 'NXDOMAIN'],
  ];
  const names = cases.flatMap(([labels, type = '']) => [labels ? `${labels}.${ZONE}` : ZONE, type]);
  const output = await dig(...options, '+noall', '+comments', '+answer', ...names);
  const outcomes = output
    .split('status: ')
    .slice(1)
    .map((reply) =>
      [/^\w+/.exec(reply)?.[0], ...(/\sIN\s+\w+\s+(.*)/.exec(reply)?.slice(1) ?? [])].join(' '),
    );
  expect(outcomes).toEqual(cases.map(([, , outcome]) => outcome));
});

it.each([
  ['BADVERS', ['+edns=1', '+noednsnegotiation', ZONE]],
  ['NOTIMP', ['+opcode=status', ZONE]],
  ['REFUSED', ['version.bind', 'CH', 'TXT']],
  ['REFUSED', ['example.com']],
])('gives dig %s for %j', async (status, args) => {
  const output = await dig('-p', '5300', ...args);
  expect(output).toContain(`status: ${status}`);
  expect(output).not.toMatch(/malformed|extra bytes/i);
});
