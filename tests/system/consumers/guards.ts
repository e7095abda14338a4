import { appendFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import type { Host } from './host.js';

/** What a wrapper loads its list into, set up as docs/guides/firewalls.md says. */
interface Guard {
  readonly wrapper: string;
  /** What a listed client gets. */
  readonly refusal: 'refused' | 403;
  /** Starts serving on port 80. */
  start(host: Host): Promise<unknown>;
  /** Takes the list out of force behind the wrapper's back. */
  lose(host: Host): Promise<unknown>;
  /** Runs the wrapper so that its load fails. Returns what it wrote to standard error. */
  failToLoad(host: Host): Promise<string>;
}

async function failingPull(host: Host, env = {}): Promise<string> {
  const pull = host.pull([], env);
  if ((await pull.exited) !== 1) throw new Error(`The pull ended with ${await pull.exited}: ${pull.stderr}`);
  return pull.stderr;
}

/** Puts a stand-in before a tool, which fails the calls that a shell pattern matches and passes on the rest. */
export async function withFailing(host: Host, tool: string, pattern: string): Promise<{ PATH: string }> {
  const script = `#!/bin/sh\ncase "$*" in ${pattern}) exit 1 ;; esac\nPATH=\${PATH#*:} exec ${tool} "$@"\n`;
  await mkdir(host.path('bin'), { recursive: true });
  await writeFile(host.path(`bin/${tool}`), script, { mode: 0o755 });
  return { PATH: `${host.path('bin')}:${process.env.PATH ?? ''}` };
}

const nftables: Guard = {
  wrapper: 'nftables',
  refusal: 'refused',
  start: (host) => host.network.serve(),
  lose: (host) => host.run('nft', 'flush ruleset'),
  failToLoad: async (host) => failingPull(host, await withFailing(host, 'nft', '-f*')),
};

const iptables: Guard = {
  wrapper: 'iptables',
  refusal: 'refused',
  start: (host) => host.network.serve(),
  lose: (host) => host.run('sh', '-c', 'ipset flush irdb4 && ip6tables -t mangle -F'),
  // By then the new IPv4 set is full, and must not go in alone.
  failToLoad: async (host) => failingPull(host, await withFailing(host, 'ipset', '*create?irdb6-new*')),
};

const EMPTY_GEO = 'geo $irdb_listed {}\n';

const nginx: Guard = {
  wrapper: 'nginx',
  refusal: 403,
  async start(host) {
    await writeFile(host.path('irdb.conf'), EMPTY_GEO);
    await writeFile(
      host.path('nginx.conf'),
      `daemon off; pid ${host.path('nginx.pid')}; error_log stderr notice; events {}
      http {
        access_log off;
        include ${host.path('irdb.conf')};
        server {
          listen 80; listen [::]:80;
          if ($irdb_listed) { return 403; }
          return 200;
        }
      }\n`,
    );
    await host.network.server.run('nginx', ['-c', host.path('nginx.conf')]).printed('stderr', /start worker/);
  },
  async lose(host) {
    await writeFile(host.path('irdb.conf'), EMPTY_GEO);
    await host.run('nginx', '-c', host.path('nginx.conf'), '-s', 'reload');
  },
  async failToLoad(host) {
    const config = await readFile(host.path('nginx.conf'));
    await appendFile(host.path('nginx.conf'), 'half_an_edit;\n');
    const errors = await failingPull(host);
    await writeFile(host.path('nginx.conf'), config);
    return errors;
  },
};

const haproxy: Guard = {
  wrapper: 'haproxy',
  refusal: 403,
  async start(host) {
    await writeFile(host.path('irdb.map'), '');
    await writeFile(
      host.path('haproxy.cfg'),
      `global
        maxconn 100
        stats socket ${host.path('admin.sock')} mode 600 level admin
      frontend web
        mode http
        timeout client 10s
        bind :::80 v4v6
        http-request deny if { src,map_ip(${host.path('irdb.map')}) -m found }
        http-request return status 200\n`,
    );
    host.network.server.run('haproxy', ['-db', '-f', host.path('haproxy.cfg')]);
    await host.run(
      'socat',
      '-u',
      '/dev/null',
      `UNIX-CONNECT:${host.path('admin.sock')},retry=200,interval=0.05`,
    );
  },
  lose: (host) =>
    host.run(
      'sh',
      '-c',
      'echo "clear map $0" | socat -t 10 - "$1"',
      host.path('irdb.map'),
      host.path('admin.sock'),
    ),
  failToLoad: (host) => failingPull(host, { IRDB_HAPROXY_SOCKET: host.path('missing.sock') }),
};

export const GUARDS = [nftables, iptables, nginx, haproxy];
