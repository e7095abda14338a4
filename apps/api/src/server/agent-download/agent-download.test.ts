import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { expect, it } from 'vitest';
import { useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const download = async (name: string) => (await api.request('GET', `/api/v1/hosts/${name}`)).text;

it('serves an agent that runs, with a checksum that sha256sum accepts and the script holds', async () => {
  const cwd = scratchDirectory();
  writeFileSync(join(cwd, 'irdb-agent'), await download('irdb-agent'));
  const sums = await download('irdb-agent.sha256');
  const run = (command: string, args: string[], input = '') =>
    spawnSync(command, args, { cwd, input, encoding: 'utf8' }).stdout;
  expect(run('sha256sum', ['-c'], sums)).toBe('irdb-agent: OK\n');
  expect(run(process.execPath, ['irdb-agent', '--help'])).toContain('uninstall');
  expect(await download('install.sh')).toContain(`checksum=${sums.slice(0, 64)}\n`);
});

it('takes nothing for the script from the request', async () => {
  const headers = { 'x-forwarded-host': 'elsewhere.example', 'x-forwarded-proto': 'https' };
  const reply = await fetch(new URL('/api/v1/hosts/install.sh?url=elsewhere', api.url), { headers });
  expect(await reply.text()).toBe(await download('install.sh'));
  expect(reply.headers.get('cache-control')).toBe('no-store');
});

it('has a script that does not parse if it is cut short at any of its commands', async () => {
  const lines = (await download('install.sh')).trimEnd().split('\n');
  const parses = (count: number) =>
    spawnSync('sh', ['-n'], { input: lines.slice(0, count).join('\n') }).status === 0;
  const counts = lines.flatMap((line, at) => (/^\s*(#|$)/.test(line) ? [] : at + 1));
  expect(counts.filter(parses)).toEqual([lines.length]);
});
