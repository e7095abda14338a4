import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratch } from '../../test/agent.js';
import { parseConfig } from '../config/config-file.js';
import { configText, describeLogs } from './config-text.js';
import { discover } from './discover.js';

/** What the agent would read, going by the config that is written. `journal` has the programs that log there. */
async function found(files: string[], settings: Record<string, string> = {}, journal?: string[]) {
  const root = scratch();
  for (const [path, text] of [...files.map((file) => [file, '']), ...Object.entries(settings)]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const discovery = await discover(root, async (field) =>
    field ? journal!.includes(field.split('=')[1]) : journal !== undefined,
  );
  const config = parseConfig(Buffer.from(configText(discovery)), '/agent.toml');
  return {
    journal: config.journal,
    logs: config.logs.map((log) => log.slice(root.length)),
    said: describeLogs(discovery).join('\n').replaceAll(root, ''),
  };
}

const SYSLOG = ['auth.log', 'auth.log.1', 'mail.log', 'syslog', 'haproxy.log'].map(
  (name) => `/var/log/${name}`,
);

it('takes each line from the journal or from syslog, never from both', async () => {
  expect(await found(SYSLOG, {}, ['haproxy'])).toMatchObject({ journal: true, logs: [] });
  expect(await found(SYSLOG, {}, [])).toMatchObject({ journal: true, logs: ['/var/log/haproxy.log'] });
  expect(await found(SYSLOG)).toMatchObject({
    journal: false,
    logs: ['/var/log/auth.log', '/var/log/mail.log', '/var/log/haproxy.log'],
  });
});

it('writes a config that can be read on a host with no logs', async () => {
  expect(await found([])).toEqual({ journal: false, logs: [], said: '' });
});

it('finds the files that mail servers write themselves, each once', async () => {
  const files = ['exim4/mainlog', 'exim4/rejectlog', 'mail.log', 'imap.log'].map(
    (name) => `/var/log/${name}`,
  );
  const { logs } = await found(files, {
    '/etc/postfix/main.cf': 'maillog_file = /var/log/mail.log',
    '/etc/dovecot/conf.d/10-logging.conf':
      '#log_path = /var/log/exim4/rejectlog\nlog_path = /var/log/imap.log',
  });
  expect(logs).toEqual(['/var/log/mail.log', '/var/log/exim4/mainlog', '/var/log/imap.log']);
});

it("finds web servers' logs by pattern and by their settings, without errors and rotated copies", async () => {
  const files = [
    ...['access.log', 'access.log.1', 'access.log.2.gz', 'error.log'].map((name) => `/var/log/nginx/${name}`),
    ...['other_vhosts_access.log', 'blog.log', 'error.log'].map((name) => `/var/log/apache2/${name}`),
    ...['shop.log', 'runtime.log'].map((name) => `/var/log/caddy/${name}`),
    ...['/home/ann/my "site".log', '/srv/old.log'],
  ];
  const { logs } = await found(files, {
    '/etc/nginx/sites-enabled/ann': `server { access_log '/home/ann/my "site".log' main; access_log off;
      access_log /var/log/nginx/access.log; access_log /srv/$host.log; # access_log /srv/old.log;
      access_log /srv/gone.log; access_log /dev/stdout; }`,
    '/etc/apache2/sites-enabled/blog.conf':
      'ErrorLog ${APACHE_LOG_DIR}/error.log\n\tcustomlog ${APACHE_LOG_DIR}/blog.log combined',
    '/etc/caddy/Caddyfile':
      '# Options\n{\n\tlog {\n\t\toutput file /var/log/caddy/runtime.log\n\t}\n}\nshop {\n\tlog {\n\t\toutput file /var/log/caddy/shop.log\n\t}\n}',
  });
  expect(logs).toEqual([
    '/var/log/nginx/*access.log',
    '/home/ann/my "site".log',
    '/var/log/apache2/*access.log',
    '/var/log/apache2/blog.log',
    '/var/log/caddy/shop.log',
  ]);
});

it('leaves out access logs in which a client can forge lines, and says so', async () => {
  const files = ['nginx/access.log', 'nginx/raw.access.log', 'nginx/both.log', 'traefik/access.log'];
  const { logs, said } = await found(
    files.map((name) => `/var/log/${name}`),
    {
      '/etc/nginx/nginx.conf': `log_format raw escape=none '$request';
        access_log /var/log/nginx/raw.access.log raw;
        access_log /var/log/nginx/both.log; error_log /var/log/nginx/both.log warn;`,
    },
  );
  expect(logs).toEqual(['/var/log/nginx/access.log']);
  for (const name of files.slice(1)) expect(said).toContain(`not /var/log/${name}`);
});

it.each([
  [
    'traefik.yml',
    'log:\n  filePath: /srv/own.log\naccessLog:\n\n  filePath: "/srv/web.log"\n  format: json\n',
    1,
  ],
  [
    'traefik.toml',
    '[accessLog]\nfilePath = "/srv/web.log"\nformat = "json"\n[log]\nfilePath = "/srv/own.log"',
    1,
  ],
  ['traefik.yaml', 'accessLog:\n  filePath: /srv/web.log\nlog:\n  format: json\n', 0],
])("takes Traefik's log only in JSON: %s", async (name, text, count) => {
  const { logs } = await found(['/srv/web.log', '/srv/own.log'], { [`/etc/traefik/${name}`]: text });
  expect(logs).toEqual(['/srv/web.log'].slice(0, count));
});

it('names patterns for containers, even before the first has started', async () => {
  const { logs } = await found(['/data/docker/containers/.keep', '/var/log/pods/.keep'], {
    '/etc/docker/daemon.json': '{ "data-root": "/data/docker" }',
  });
  expect(logs).toEqual(['/data/docker/containers/*/*-json.log', '/var/log/pods/*/*/*.log']);
});
