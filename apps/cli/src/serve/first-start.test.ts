import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCredentials } from '@irdb/harness/credentials';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { pull } from '@irdb/harness/requests';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

const installation = new Installation();
const talkative = { env: { LOG_LEVEL: 'debug' } };
const curlOutputs: string[] = [];
let first: RunningIrdb;
let second: RunningIrdb;

// A newcomer's first minutes: start, paste the curl lines, stop, start again.
beforeAll(async () => {
  first = await installation.start(talkative);
  for (const line of first.program.stdout.match(/^ *curl .*$/gm) ?? []) {
    curlOutputs.push(await new Program('sh', ['-c', line]).output());
  }
  await first.program.stop();
  second = await installation.start(talkative);
});
afterAll(() => installation.remove());

function secretsIn(content: string | Buffer): string[] {
  return Object.values(first.credentials).filter((secret) => content.includes(secret));
}

test('the first start prints its credentials once', () => {
  expect(first.program.stdout.match(/Admin (password|token)|(Reporter|Consumer) token/g)).toHaveLength(4);
  expect(secretsIn(first.program.stdout)).toHaveLength(4);
});

test('its two curl lines report an address and show it in a list', () => {
  expect(curlOutputs).toEqual([expect.stringContaining('"report_id"'), '203.0.113.42\n']);
});

test('it says how to protect a server', () => {
  expect(first.program.stdout).toContain('`irdb hosts add`');
});

test('the second start prints no credentials', () => {
  expect(second.program.stdout).not.toMatch(/password|token|curl/i);
  expect(secretsIn(second.program.stdout)).toEqual([]);
});

test('the second start has the data, and takes the same tokens', async () => {
  expect((await pull(second)).body).toBe('203.0.113.42\n');
});

test('no printed secret is in the logs, even at debug level', () => {
  expect(first.program.stderr).toContain('/api/v1/report');
  expect(secretsIn(first.program.stderr + second.program.stderr)).toEqual([]);
});

test('no printed secret is in clear under DATA_DIR', () => {
  const files = readdirSync(installation.dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

  // What is stored in clear can be found this way.
  expect(files.some((file) => readFileSync(file).includes('quickstart'))).toBe(true);
  expect(files.filter((file) => secretsIn(readFileSync(file)).length > 0)).toEqual([]);
});

test('a first start that fails after it has stored its credentials still prints them', async () => {
  const failing = new Installation();
  onTestFinished(() => failing.remove());
  mkdirSync(join(failing.dataDir, 'server.json/in-the-way'), { recursive: true });
  const program = failing.launch();

  expect(await program.exited).toBe(1);
  expect(readCredentials(program.stdout).adminToken).toMatch(/^irdb_adm_/);
  expect(program.stdout).not.toContain('IRDB is ready');
});
