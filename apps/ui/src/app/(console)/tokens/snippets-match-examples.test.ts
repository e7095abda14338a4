import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { snippetsFor } from './snippets';

const REPOSITORY = join(import.meta.dirname, '../../../../../..');
const access = { url: 'https://irdb.example.com/$HOME/`id`/%s', token: 'irdb_con_EXAMPLE' };
const SETTINGS = `IRDB_URL=${access.url}\nIRDB_TOKEN=${access.token}\n`;
const snippets = [...snippetsFor('reporter', access), ...snippetsFor('consumer', access)];

function read(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

function codeOf(title: string): string {
  return snippets.find((snippet) => snippet.title === title)!.code;
}

/** Runs a snippet in the checkout, with a folder in place of the system's, and prints what systemctl is told. */
function install(title: string): { root: string; systemctl: string } {
  const root = mkdtempSync(join(tmpdir(), 'irdb-snippet-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ['fail2ban/action.d', 'fail2ban/jail.d', 'systemd/system', 'nginx/conf.d', 'haproxy'])
    mkdirSync(join(root, 'etc', folder), { recursive: true });
  const code = codeOf(title).replaceAll(/(?<=[ >])\/(?!dev\/)/g, '"$1"/');
  const script = `systemctl() { echo "$@"; }\n${code}`;
  return {
    root,
    systemctl: execFileSync('sh', ['-ec', script, 'sh', root], { cwd: REPOSITORY, encoding: 'utf8' }),
  };
}

function expectSettings(file: string, reader: string): void {
  expect(read(file)).toBe(SETTINGS);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  for (const name of SETTINGS.match(/^\w+/gm)!) expect(reader).toContain(name);
}

describe('the snippets and the examples', () => {
  it('fail2ban gets the action that its jail names, and the settings where the action looks', () => {
    const { root } = install('fail2ban');
    const name = /^\s+(\S+\.py)\[/m.exec(read(root, 'etc/fail2ban/jail.d/irdb.local'))![1]!;
    const action = read(root, 'etc/fail2ban/action.d', name);
    expectSettings(join(root, /"settings": "(.+?)"/.exec(action)![1]!), action);
  });

  it.each(['nftables', 'ipset', 'nginx', 'HAProxy'])('%s gets a unit whose wrapper can start', (title) => {
    const { root, systemctl } = install(title);
    const [, template, instance] = /^restart (\S+@)(\S+)$/m.exec(systemctl)!;
    const unit = read(root, 'etc/systemd/system', `${template}.service`).replaceAll('%i', instance!);
    const wrapper = join(root, /^ExecStart=(\S+)/m.exec(unit)![1]!);

    expect(read(wrapper)).toContain(title);
    expect(statSync(wrapper).mode & 0o100).not.toBe(0);
    const pull = read(wrapper, '../irdb-pull.sh');
    for (const part of (read(wrapper) + pull).match(/(?<=\/)irdb-\w+\.(sh|awk)/g)!)
      expect(existsSync(join(wrapper, '..', part)), part).toBe(true);
    expectSettings(join(root, /^EnvironmentFile=(\/.+)/m.exec(unit)![1]!), pull);
  });

  it.each(['nginx', 'HAProxy'])(
    "%s is configured with its wrapper's names, and the manual's line",
    (title) => {
      const wrapper = read(REPOSITORY, `examples/consumers/irdb-${title.toLowerCase()}.sh`);
      for (const name of codeOf(title).match(/\$irdb_\w+|\/etc\/(nginx|haproxy)\/[\w./]+/g)!)
        expect(wrapper).toContain(name);
      expect(read(REPOSITORY, 'docs/guides/firewalls.md')).toContain(
        `\n${codeOf(title).split('\n# ').at(-1)}\n`,
      );
    },
  );

  it("the agent's command, flags and settings are those of its unit", () => {
    const example = ['service', 'env']
      .map((end) => read(REPOSITORY, `examples/agent/irdb-agent.${end}`))
      .join();
    for (const name of codeOf('irdb-agent').match(/irdb-agent \w+|--[\w-]+|IRDB_\w+=/g)!)
      expect(example).toContain(name);
  });

  it('every page that a note names exists', () => {
    const pages = snippets.flatMap(({ note }) => note.match(/docs\/\S+\.md/g) ?? []);
    expect(pages).not.toEqual([]);
    expect(pages.filter((page) => !existsSync(join(REPOSITORY, page)))).toEqual([]);
  });
});
