/**
 * Two hosts from the pasted line to the uninstall, with a real IRDB, Debian's Node, sshd and the kernel's firewall.
 * The tests are one story, and each starts where the one before has ended.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Family } from '@irdb/harness/network';
import type { Program } from '@irdb/harness/program';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { REPOSITORY } from '../../../scripts/command.js';
import { USER } from '../agent-daemons/server.js';
import { Visitor } from '../agent-daemons/visitor.js';
import { UNIT, type Host, type Machine } from './host.js';
import { clientOf, GATEWAY, IRDB_ADDRESS, IRDB_URL, Site } from './site.js';

const PATIENCE = { timeout: 60_000, interval: 200 };
const OWN_RULES = 'table inet own { chain input { type filter hook input priority 0; tcp dport 23 drop; }; }';

let site: Site;
let first: Host, second: Host;
let operator: Machine, attacker: Machine, latecomer: Machine, bystander: Machine, neighbour: Machine;
/** The first host's line, once its code is used. */
let usedLine: string;
let unanswered: Program;
const before = new Map<Host, string[]>();

beforeAll(async () => {
  site = await Site.create();
  first = await site.addHost('web-1', 'journald');
  second = await site.addHost('web-2', 'rsyslog');
  const outsider = (n: number) => site.addMachine({ 4: `198.51.100.${n}`, 6: `2001:db8:${n}::1` });
  [operator, attacker, latecomer, bystander] = await Promise.all([1, 2, 3, 4].map(outsider));
  neighbour = await site.addMachine({ 4: '192.0.2.50', 6: '2001:db8::50' });
  await second.run('rm /usr/bin/curl').output();
  for (const host of [first, second]) {
    await host.run(`nft '${OWN_RULES}'`).output();
    before.set(host, await host.inventory());
  }
});

afterAll(() => site.remove());

beforeEach(({ onTestFailed }) => {
  onTestFailed(async () => {
    for (const host of [first, second]) {
      const state = await host
        .run('irdb-agent status 2>&1; journalctl -n 10; tail /var/log/auth.log')
        .output();
      console.error(`${host.name}:\n${host.serviceLog}${state}`);
    }
  });
});

async function admin(method: string, path: string, body?: object) {
  const reply = await fetch(`${site.irdb.url}/api/v1/admin/${path}`, {
    method,
    headers: {
      authorization: `Bearer ${site.irdb.credentials.adminToken}`,
      ...(body && { 'content-type': 'application/json' }),
    },
    body: body && JSON.stringify(body),
  });
  const text = await reply.text();
  if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${text}`);
  return text && JSON.parse(text);
}

const newCode = () => admin('POST', 'host-codes', { url: IRDB_URL });
const hostNames = async () => (await admin('GET', 'hosts')).items.map(({ name }) => name).sort();
const rowOf = async (host: Host) =>
  (await admin('GET', 'hosts')).items.find(({ name }) => name === host.name);
const statusOf = async (host: Host) => JSON.parse(await host.run('irdb-agent status --json || :').output());
const eventually = <T>(look: () => T) => expect.poll(look, PATIENCE);

function reaches(machine: Machine, host: Host, family: Family = 4) {
  return clientOf(host, machine).canConnect(family);
}

/** Five wrong passwords. The last is the deciding one, after which the host may already drop the connection. */
async function guessPasswords(machine: Machine, host: Host, family: Family = 4) {
  const visitor = new Visitor(clientOf(host, machine), site.folder, family);
  for (const passwords of [['a', 'b', 'c'], ['d']])
    expect(await visitor.sshWithPasswords(USER, passwords)).toBe(false);
  void visitor.sshWithPasswords(USER, ['e']).catch(() => undefined);
}

/** Runs a line in the operator's SSH session, with a terminal. An answer is typed once the question is there. */
function overSsh(host: Host, line: string, answer?: string): Program {
  const options = '-F none -oStrictHostKeyChecking=no -oUserKnownHostsFile=/dev/null -oLogLevel=error';
  const typist = answer ? `until grep -qs y/N "$3"; do sleep 0.1; done; echo ${answer}` : ':';
  const script = `ssh -tt ${options} -i "$0" "$1" "$2" < <(${typist}) > >(tee "$3")`;
  const screen = join(site.folder, `screen-${host.name}`);
  return operator.namespace.run('bash', [
    '-c',
    script,
    site.key,
    `${USER}@${host.addresses[4]}`,
    line,
    screen,
  ]);
}

async function expectRefusal(host: Host, line: string, message: RegExp) {
  const inventory = await host.inventory();
  const attempt = host.run(line);
  expect(await attempt.exited).not.toBe(0);
  expect(attempt.stderr).toMatch(message);
  expect(await host.inventory()).toEqual(inventory);
}

async function expectProtected(host: Host) {
  const status = host.run('irdb-agent status --wait 60');
  expect(await status.exited, status.stdout + status.stderr).toBe(0);
}

describe('before a host has joined', () => {
  test('a dry run says what would change, and changes nothing', async () => {
    const { id, command } = await newCode();
    const dryRun = first.run(`${command} --dry-run`);
    await dryRun.output();
    expect(dryRun.stderr).toMatch(/This will:[^]*irdb-agent\.service[^]*nothing was changed/);
    expect(await first.inventory()).toEqual(before.get(first));
    await admin('DELETE', `host-codes/${id}`);
  });

  test('a wrong code leaves nothing behind', async () => {
    const { code, command } = await newCode();
    await expectRefusal(
      first,
      command.replace(code, code.slice(0, -4) + 'AAAA'),
      /wrong, used up or expired/,
    );
  });

  test('a damaged download of the agent or the script changes nothing', async () => {
    let damaged = 'irdb-agent';
    const url = await site.serve(async (request, response) => {
      const text = await (await fetch(site.irdb.url + request.url)).text();
      response.end(request.url!.endsWith(damaged) ? text.slice(0, -15) : text);
    });
    const line = (await newCode()).command.replaceAll(IRDB_URL, url);
    await expectRefusal(first, line, /wrong checksum/);
    damaged = 'install.sh';
    await expectRefusal(first, line, /Syntax error/i);
    expect(await hostNames()).toEqual([]);
  });

  test("the example's unit and its state are left alone", async () => {
    const { command } = await newCode();
    const example = readFileSync(join(REPOSITORY, 'examples/agent/irdb-agent.service'), 'utf8');
    await first.run(`printf %s "$EXAMPLE" >${UNIT}`, { EXAMPLE: example }).output();
    await expectRefusal(first, command, /was not written by `irdb-agent install`/);
    await expectRefusal(first, `${command} --uninstall`, /was not written by `irdb-agent install`/);
    await first.run(`rm ${UNIT}; ln -s private/irdb-agent /var/lib/irdb-agent`).output();
    await expectRefusal(first, command, /may hold unsent reports/);
    await first.run('rm /var/lib/irdb-agent').output();
  });
});

describe('the printed line', () => {
  test('joins through sudo over SSH, and allowlists the session if asked to', async () => {
    const { code, command } = await newCode();
    usedLine = command;
    const screen = await overSsh(first, command, 'y').output();
    expect(screen).toContain(`You are connected from ${operator.addresses[4]}.`);
    expect(screen).toContain('The journal, for SSH');
    expect(screen).not.toContain('auth.log');
    expect(screen).toMatch(/systemd is not running[^]*\/usr\/local\/bin\/irdb-agent run/);
    expect((await admin('GET', 'allowlist')).items).toMatchObject([{ cidr: operator.addresses[4] }]);

    const log = await first.run('journalctl --no-pager').output();
    expect(log).toMatch(/sudo.*COMMAND=.* install /);
    expect(screen + log).not.toContain(code);
    expect(await first.run("stat -c '%U %a' /etc/irdb-agent/credentials.json").output()).toBe('root 600\n');
  });

  test('joins with wget and no terminal, and then allowlists nothing', async () => {
    const SSH_CONNECTION = `${bystander.addresses[4]} 50000 ${second.addresses[4]} 22`;
    const line = second.run((await newCode()).command, { SSH_CONNECTION });
    await line.output();
    expect(line.stderr).toContain('--allow-ssh');
    expect(line.stderr).toContain('SSH: /var/log/auth.log');
    expect((await admin('GET', 'allowlist')).items).toHaveLength(1);
    expect(await hostNames()).toEqual(['web-1', 'web-2']);

    // This takes half a minute, so a later test looks at its end.
    const directories = '--config-dir /run/trial --state-dir /run/trial';
    unanswered = overSsh(second, `sudo irdb-agent join ${IRDB_URL} wrong ${directories}`);
    // If the agent saw this login, it would forgive the operator more wrong passwords.
    await unanswered.printed('stdout', /y\/N/);
  });

  test('installs an enabled unit that systemd accepts, and rates as little exposed', async () => {
    const verify = first.run(`systemd-analyze verify ${UNIT}`);
    await verify.output();
    // An unknown key is only a warning.
    expect(verify.stderr).not.toContain('irdb-agent.service');
    const rating = first.run(`systemd-analyze security --offline=true --threshold=45 ${UNIT}`);
    expect(await rating.exited, rating.stdout).toBe(0);
    expect(await first.run('systemctl is-enabled irdb-agent').output()).toBe('enabled\n');
  });

  test("gives a service that runs on Debian's Node, with a reader that can only read", async () => {
    for (const host of [first, second]) await host.startService();
    for (const host of [first, second]) await expectProtected(host);
    const [parent, reader] = await first.servicePids();
    const about = "-p 'process.version + process.config.variables.node_shared'";
    const isDebian12 = readFileSync('/etc/os-release', 'utf8').includes('bookworm');
    expect(await first.run(`/proc/${parent}/exe ${about}`).output()).toMatch(
      isDebian12 ? /^v18\..*true/ : /true/,
    );

    const status = await first.run(`cat /proc/${reader}/status`).output();
    const uid = (await first.run('id -u irdb-agent').output()).trim();
    expect(status).toContain(`Uid:\t${uid}\t${uid}\t${uid}\t${uid}\n`);
    // Bit 2 is CAP_DAC_READ_SEARCH.
    for (const set of ['Prm', 'Eff', 'Bnd']) expect(status).toMatch(new RegExp(`^Cap${set}:\t0+4$`, 'm'));
    await eventually(() => rowOf(second)).toMatchObject({
      in_sync: true,
      firewall: 'nftables',
      attention: [],
    });
  });
});

describe('two protected hosts', () => {
  test('guessing passwords at one gets the attacker refused by the other, and nobody else', async () => {
    expect(await reaches(attacker, second)).toBe(true);
    await guessPasswords(attacker, first);
    await eventually(() => reaches(attacker, second)).toBe(false);
    await eventually(() => reaches(attacker, first)).toBe(false);
    expect(await reaches(bystander, second)).toBe(true);
  });

  test('observe mode lets the attacker in, and its counts reach IRDB', async () => {
    const { id } = await rowOf(second);
    await admin('PATCH', `hosts/${id}`, { mode: 'observe' });
    await eventually(() => reaches(attacker, second)).toBe(true);
    expect(await reaches(attacker, first)).toBe(false);
    await eventually(async () => (await rowOf(second)).last_day.observed).toBeGreaterThan(0);
    const row = await rowOf(second);
    expect(row.applied_mode).toBe('observe');
    expect(row.last_day.dropped).toBeGreaterThan(0);
    expect((await rowOf(first)).last_day.detections).toBe(1);

    await admin('PATCH', `hosts/${id}`, { mode: 'enforce' });
    await eventually(() => reaches(attacker, second)).toBe(false);
  });

  test('a flushed firewall is repaired', async () => {
    await second.run(`nft 'flush ruleset; ${OWN_RULES}'`).output();
    await eventually(() => reaches(attacker, second)).toBe(false);
    expect(await reaches(bystander, second)).toBe(true);
  });

  test("a block that covers IRDB, the gateway and the hosts cuts off none of a host's own", async () => {
    const { id } = await admin('POST', 'blocks', { cidr: '192.0.2.0/24', reason: 'a slip' });
    await eventually(() => reaches(neighbour, second)).toBe(false);
    const visit = ['-qsS', '--connect-timeout', '5', `http://${second.addresses[4]}/`];
    for (const source of [IRDB_ADDRESS, GATEWAY[4]]) {
      await site.router.run('curl', ['--interface', source, ...visit]).output();
    }
    await second.run(`wget -qO- --timeout 5 --tries 1 http://${second.addresses[4]}/`).output();
    await admin('DELETE', `blocks/${id}`);
    await eventually(() => reaches(neighbour, second)).toBe(true);
  });

  test('in an outage the list stays, and a host bans its own attackers unless they are allowlisted', async () => {
    await site.stopIrdb();
    await eventually(async () => (await statusOf(second)).server.reachable).toBe(false);
    await guessPasswords(operator, second);
    await guessPasswords(latecomer, second, 6);
    await eventually(() => reaches(latecomer, second, 6)).toBe(false);
    await eventually(() => statusOf(second)).toMatchObject({ detections: 2, unsent_reports: 2 });
    expect(await reaches(operator, second)).toBe(true);
    expect(await reaches(latecomer, first, 6)).toBe(true);
    expect(await reaches(attacker, first)).toBe(false);
    expect(await second.run('irdb-agent status').exited).toBe(1);
  });

  test('a reboot in the outage brings back the list and the bans', async () => {
    await second.stopService('KILL');
    await second.run(`nft 'flush ruleset; ${OWN_RULES}'`).output();
    expect(await reaches(attacker, second)).toBe(true);
    await second.startService();
    await eventually(() => reaches(attacker, second)).toBe(false);
    await eventually(() => reaches(latecomer, second, 6)).toBe(false);
    expect(await reaches(bystander, second)).toBe(true);
  });

  test('after the outage, its reports arrive', async () => {
    await site.startIrdb();
    await eventually(() => reaches(latecomer, first, 6)).toBe(false);
    expect(await reaches(operator, first)).toBe(true);
    for (const host of [first, second]) await expectProtected(host);
  });

  test('an unban lets the attackers back in, also where they were found', async () => {
    for (const [machine, family] of [
      [attacker, 4],
      [latecomer, 6],
    ] as const) {
      await admin('POST', `ips/${machine.addresses[family]}/unban`);
      for (const host of [second, first]) await eventually(() => reaches(machine, host, family)).toBe(true);
    }
  });

  test('a broken config blinds a host, which says so and still follows the list', async () => {
    const config = '/etc/irdb-agent/agent.toml';
    const [, reader] = await second.servicePids();
    await second.run(`cp ${config} /run/config; echo 'logs = [' >${config}; kill -KILL ${reader}`).output();
    await eventually(async () => (await statusOf(second)).problems).toEqual([
      expect.stringContaining(`No log is being read: ${config}`),
    ]);
    await eventually(() => rowOf(second)).toMatchObject({ attention: ['blind'] });
    const { id } = await admin('POST', 'blocks', { cidr: neighbour.addresses[4], reason: 'a test' });
    await eventually(() => reaches(neighbour, second)).toBe(false);
    await admin('DELETE', `blocks/${id}`);
    await second.run(`cp /run/config ${config}`).output();
    await expectProtected(second);
  });

  test("containers' logs are read, though only root may, and a database's lines make no host blind", async () => {
    const entries = (count: number, log: string) =>
      `${JSON.stringify({ log: `${log}\n`, stream: 'stdout', time: new Date().toISOString() })}\n`.repeat(
        count,
      );
    const write = (name: string, text: string) =>
      second
        .run('umask 077; mkdir -p $FOLDER; printf %s "$TEXT" >>$FOLDER/json.log', {
          FOLDER: `/var/lib/docker/${name}`,
          TEXT: text,
        })
        .output();
    await second
      .run(`sed -i 's|^logs = .|&"/var/lib/docker/*/json.log",|' /etc/irdb-agent/agent.toml`)
      .output();
    await second.stopService();
    await second.startService();
    await expectProtected(second);

    await write('redis', entries(50, '1:M 17 May 2026 10:00:00.000 * Background saving started'));
    const [, day, month, year, time] = new Date().toUTCString().split(' ');
    const login = `- - [${day}/${month}/${year}:${time} +0000] "POST /wp-login.php HTTP/1.1" 200 0`;
    await write('nginx', entries(25, `${neighbour.addresses[4]} ${login}`));
    await eventually(() => reaches(neighbour, first)).toBe(false);
    await eventually(async () => (await statusOf(second)).logs).toContainEqual({
      name: '/var/lib/docker/redis/json.log',
      ...{ parsed: 0, unparsed: 0, problem: null },
    });
    await second.run('rm -r /var/lib/docker').output();
  });

  test('the question about SSH took silence for a no', async () => {
    expect(await unanswered.exited).toBe(3);
    expect(unanswered.stdout).toMatch(/y\/N[^]*is not allowlisted[^]*refused the code/);
  });
});

describe('upgrading and uninstalling', () => {
  test('the line can be run again, with its used code or none, and keeps config, tokens and state', async () => {
    await admin('POST', `ips/${attacker.addresses[4]}/ban`);
    await eventually(() => reaches(attacker, first)).toBe(false);
    expect(await first.stopService()).toBe(0);
    expect(await reaches(attacker, first)).toBe(false);

    await first.run("echo '# Mine' >>/etc/irdb-agent/agent.toml").output();
    const sums = 'find /etc/irdb-agent /var/lib/irdb-agent /usr/local/bin -type f | sort | xargs sha256sum';
    const kept = await first.run(sums).output();
    for (const line of [usedLine, usedLine.replace(/ \S+$/, '')]) {
      await first.run(`echo '// An older release' >/usr/local/bin/irdb-agent; ${line}`).output();
      expect(await first.run(sums).output()).toBe(kept);
    }
    expect(await hostNames()).toEqual(['web-1', 'web-2']);
    await first.startService();
    await expectProtected(first);
  });

  test('the uninstall leaves the files, users and rules that were there before, and tells IRDB', async () => {
    const tooEarly = first.run('irdb-agent uninstall');
    expect(await tooEarly.exited).toBe(1);
    expect(tooEarly.stderr).toContain('is running outside systemd');
    await first.stopService();
    await first.run(`${usedLine} --uninstall`).output();
    expect(await first.inventory()).toEqual(before.get(first));
    expect(await reaches(attacker, first)).toBe(true);
    expect(await hostNames()).toEqual(['web-2']);
  });

  test('a used code lets no host in', async () => {
    await expectRefusal(first, usedLine, /wrong, used up or expired/);
  });

  test('a private certificate is refused until it is named, and then the unit names it too', async () => {
    const { url, certificate } = await site.serveTls();
    const { command } = await admin('POST', 'host-codes', { url });
    await first.run('printf %s "$PEM" >/run/ca.pem', { PEM: certificate }).output();
    const line = `export CURL_CA_BUNDLE=/run/ca.pem; ${command}`;
    await expectRefusal(first, line, /certificate .* is not trusted.*NODE_EXTRA_CA_CERTS/);
    await first.run(line, { NODE_EXTRA_CA_CERTS: '/run/ca.pem' }).output();
    await first.startService();
    await expectProtected(first);
    await first.stopService();
    await first.run('NODE_EXTRA_CA_CERTS=/run/ca.pem irdb-agent uninstall').output();
    expect(await hostNames()).toEqual(['web-2']);
  });

  test('a host that was removed joins anew, here with a Node outside the usual PATH', async () => {
    await second.stopService();
    await admin('DELETE', `hosts/${(await rowOf(second)).id}`);
    await second.run('mkdir /run/node; mv /usr/bin/node /run/node').output();
    await second.run(`PATH=$PATH:/run/node; ${(await newCode()).command} --name web-3`).output();
    expect(await hostNames()).toEqual(['web-3']);
    await second.startService();
    await expectProtected(second);
    expect(await reaches(attacker, second)).toBe(false);
  });

  test('the uninstall works while IRDB is down', async () => {
    await second.stopService();
    await site.stopIrdb();
    const uninstall = second.run('irdb-agent uninstall');
    await uninstall.output();
    expect(uninstall.stderr).toContain('IRDB was not told');
    expect(await second.inventory()).toEqual(before.get(second));
  });
});
