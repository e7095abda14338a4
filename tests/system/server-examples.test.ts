import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { IRDB_BINARY } from '@irdb/harness/installation';
import { Program } from '@irdb/harness/program';
import { expect, it } from 'vitest';
import { REPOSITORY } from '../../scripts/command.js';

const MONITORING = join(REPOSITORY, 'examples/monitoring');

const promtool = (cwd: string, ...args: string[]) => new Program('promtool', args, { cwd }).output();

it('has a scrape configuration and rules that Prometheus accepts', async () => {
  const directory = scratchDirectory();
  cpSync(MONITORING, directory, { recursive: true });
  writeFileSync(join(directory, 'irdb-token'), 'a token');
  const output = await promtool(directory, 'check', 'config', '--lint-fatal', 'prometheus.yml');
  expect(output).toMatch(/SUCCESS: [1-9]\d* rules found/);
});

it('has alerts that fire and stay quiet when they should', async () => {
  expect(await promtool(MONITORING, 'test', 'rules', 'alerts.test.yml')).toContain('SUCCESS');
});

it('has a dashboard whose queries Prometheus accepts', async () => {
  const { panels } = JSON.parse(readFileSync(join(MONITORING, 'grafana-dashboard.json'), 'utf8'));
  const rules = panels
    .flatMap(({ targets }) => targets)
    .map(({ expr }, at) => ({ record: `query_${at}`, expr: expr.replaceAll('$__rate_interval', '2m') }));
  const directory = scratchDirectory();
  writeFileSync(join(directory, 'rules.yml'), JSON.stringify({ groups: [{ name: 'dashboard', rules }] }));
  expect(await promtool(directory, 'check', 'rules', 'rules.yml')).toContain(`${rules.length} rules found`);
});

it('has a unit that systemd accepts, and rates as little exposed', async () => {
  const unit = join(scratchDirectory(), 'irdb.service');
  const text = readFileSync(join(REPOSITORY, 'examples/server/irdb.service'), 'utf8');
  writeFileSync(unit, text.replace('/usr/local/bin/irdb', IRDB_BINARY));

  const verify = new Program('systemd-analyze', ['verify', unit]);
  await verify.output();
  // An unknown key is only a warning.
  expect(verify.stderr).not.toContain('irdb.service');
  const rating = new Program('systemd-analyze', ['security', '--offline=true', '--threshold=20', unit]);
  expect(await rating.exited, rating.stdout).toBe(0);
});
