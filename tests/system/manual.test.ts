import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCredentials } from '@irdb/harness/credentials';
import { Namespace } from '@irdb/harness/namespace';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { REPOSITORY } from '../../scripts/command.js';

const folder = mkdtempSync(join(tmpdir(), 'irdb-manual-'));
const env = { DATA_DIR: join(folder, 'data'), XDG_STATE_HOME: folder, npm_config_update_notifier: 'false' };
// In a namespace, the default ports are free.
let host: Namespace;
let server;

function shellBlocks(page: string): string[] {
  const text = readFileSync(join(REPOSITORY, page), 'utf8');
  return Array.from(text.matchAll(/^```sh\n(.*?)^```/gms), ([, block]) => block);
}

const run = (script: string, more = {}) =>
  host.run('sh', ['-ec', script], { env: { ...env, ...more } }).output();

beforeAll(async () => {
  host = await Namespace.create();
  const [start] = shellBlocks('README.md')[0].split('\n');
  server = host.run('sh', ['-c', `exec ${start}`], { env, ownGroup: true });
  await server.printed('stdout', /^IRDB is ready at http:\/\/127\.0\.0\.1:8081$/m);
});

afterAll(async () => {
  if (server) process.kill(-server.pid, 'SIGINT');
  await server?.exited;
  await host.remove();
  rmSync(folder, { recursive: true });
});

test("the README's quick start lists an address, and has a console", async () => {
  const { reporterToken, consumerToken } = readCredentials(server.stdout);
  const output = await run(shellBlocks('README.md')[1], {
    REPORTER_TOKEN: reporterToken,
    CONSUMER_TOKEN: consumerToken,
  });
  expect(output).toMatch(/^\{"report_id":1,.*\}203\.0\.113\.42\n$/);
  expect(await run('curl -fsL http://127.0.0.1:8080')).toContain('Sign in');
});

test('the commands of "Getting started" do what it says', async () => {
  const script = [...shellBlocks('docs/guides/getting-started.md'), 'echo Last; npx irdb list'].join('\n');
  const [output, last] = (await run(script)).split('Last\n');
  // The heading of `why` is an address alone too, but has the verdicts after it.
  expect(output).toMatch(/^203\.0\.113\.9\n(?! {2}strict)/m);
  expect(output).not.toMatch(/^198\.51\.100\.7\n(?! {2}strict)/m);
  expect(output).toContain('the allowlist entry 198.51.100.7');
  expect(last).not.toContain('203.0.113.9');
});
