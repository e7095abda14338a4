import { appendFile, cp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createClient, unwrap } from '@irdb/client';
import { Installation } from '@irdb/harness/installation';
import { Namespace } from '@irdb/harness/namespace';
import { linesOf, pull } from '@irdb/harness/requests';
import { expect, it, onTestFinished } from 'vitest';
import { unpackDebian } from './debian-packages.js';

const SOON = { timeout: 20_000, interval: 100 };
const TYPED_AS_NAME = 'hunter2';
const HUB_ITEMS = {
  'parsers/s00-raw': ['syslog-logs'],
  'parsers/s01-parse': ['sshd-logs'],
  'parsers/s02-enrich': ['dateparse-enrich'],
  scenarios: ['ssh-bf'],
};

const configuration = (folder: string) => `
common: { log_media: stdout, log_level: info, working_dir: ${folder} }
config_paths:
  config_dir: ${folder}
  data_dir: ${folder}
  hub_dir: ${folder}/hub
  index_path: ${folder}/hub/.index.json
  simulation_path: ${folder}/simulation.yaml
crowdsec_service: { acquisition_path: ${folder}/acquis.yaml }
cscli: { output: human }
db_config: { type: sqlite, db_path: ${folder}/unused.db }
api:
  client: { credentials_path: ${folder}/credentials.yaml }
  server: { enable: false }
prometheus: { enabled: false }
`;

/** Enough wrong passwords to set off `ssh-bf`, and under one name, so that they set off nothing else. */
const guesses = (address: string, time = new Date().toISOString()) =>
  `${time} web sshd[7]: Failed password for ${TYPED_AS_NAME} from ${address} port 50000 ssh2\n`.repeat(6);

/** Debian's CrowdSec with the SSH scenario of its hub, in a namespace from which it can reach nothing but IRDB. */
async function setUpCrowdSec(folder: string, irdbUrl: string) {
  const namespace = await Namespace.create();
  onTestFinished(() => namespace.remove());
  const [root, url] = await Promise.all([unpackDebian('crowdsec'), namespace.relay(irdbUrl)]);
  await cp(join(root, 'etc/crowdsec/patterns'), join(folder, 'patterns'), { recursive: true });
  for (const [stage, names] of Object.entries(HUB_ITEMS)) {
    for (const file of names.map((name) => `${name}.yaml`))
      await cp(join(root, 'usr/share/crowdsec/hub', stage, 'crowdsecurity', file), join(folder, stage, file));
  }
  await cp(join(root, 'usr/share/crowdsec/hub/.index.json'), join(folder, 'hub/.index.json'));
  const write = (name: string, text: string) => writeFile(join(folder, name), text);
  await write('config.yaml', configuration(folder));
  await write('acquis.yaml', `{ filename: ${folder}/auth.log, labels: { type: syslog } }`);
  await write('auth.log', '');
  return {
    write,
    signInAs: (login: string, password: string) =>
      write('credentials.yaml', `url: ${url}/compat/crowdsec/\nlogin: '${login}'\npassword: ${password}\n`),
    run: (command: 'crowdsec' | 'cscli', ...args: string[]) =>
      namespace.run(join(root, 'usr/bin', command), ['-c', join(folder, 'config.yaml'), ...args]),
  };
}

it("lists whom Debian's CrowdSec catches, also across a killed server, and nobody from an old or simulated alert", async () => {
  const installation = new Installation();
  onTestFinished(() => installation.remove());
  const irdb = await installation.start();
  const folder = join(installation.directory, 'crowdsec');
  const { write, signInAs, run } = await setUpCrowdSec(folder, irdb.url);
  const listed = async () => linesOf((await pull(irdb)).body);
  const replay = async (lines: string) => {
    await write('replayed.log', lines);
    const program = run('crowdsec', '-dsn', `file://${folder}/replayed.log`, '-type', 'syslog');
    await program.output();
    expect(program.stderr).toContain("performed 'crowdsecurity/ssh-bf'");
    expect(program.stderr).not.toContain('while pushing');
  };

  await write('simulation.yaml', 'simulation: true');
  await signInAs('quickstart', 'wrong');
  const refused = run('cscli', 'lapi', 'status');
  expect(await refused.exited, refused.stderr).toBe(1);
  expect(refused.stderr).toContain("Sign in with a reporter's name");

  await signInAs('quickstart', irdb.credentials.reporterToken);
  await replay(guesses('203.0.113.1'));
  await write('simulation.yaml', 'simulation: false');
  await replay(guesses('203.0.113.2', '2019-05-01T10:00:00+02:00'));
  await irdb.program.printed('stderr', /not_recent/);
  expect(await listed()).toEqual([]);

  const crowdsec = run('crowdsec');
  await run('cscli', 'decisions', 'add', '--range', '198.51.100.0/24').output();
  // It reads on from the end of the file, and doesn't say when it is ready. Further guesses raise no second alert.
  const afterGuesses = () => appendFile(join(folder, 'auth.log'), guesses('203.0.113.3')).then(listed);
  await expect.poll(afterGuesses, SOON).toEqual(['198.51.100.0/24', '203.0.113.3']);

  await irdb.program.stop('SIGKILL');
  await appendFile(join(folder, 'auth.log'), guesses('2001:db8::4'));
  await crowdsec.printed('stderr', /while pushing to api/);
  await installation.start({ env: { API_PORT: new URL(irdb.url).port } });
  await expect.poll(listed, SOON).toEqual(['198.51.100.0/24', '203.0.113.3', '2001:db8::/64']);

  const admin = createClient({ url: irdb.url, token: irdb.credentials.adminToken });
  const path = { ip: '203.0.113.3' };
  const { items } = await unwrap(admin.GET('/api/v1/admin/ips/{ip}/reports', { params: { path } }));
  expect(items).toMatchObject([{ category: 'brute_force' }]);
  expect(items[0].metadata).toEqual({ scenario: 'crowdsecurity/ssh-bf', service: 'ssh' });
});
