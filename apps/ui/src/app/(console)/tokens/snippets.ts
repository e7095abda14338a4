import type { Schemas } from '@irdb/client';

export interface Snippet {
  /** The label of its tab. */
  readonly title: string;
  readonly note: string;
  readonly code: string;
}

/** All that a snippet may hold. It gets pasted into shells, so no name or other text from a user is here. */
interface Access {
  readonly url: string;
  readonly token: string;
  /** The one exception: a reporter's name, if it is a `PLAIN_NAME`. */
  readonly login?: string | undefined;
}

/** Means nothing to a shell, to quoted YAML, or to CrowdSec, which expands `$NAME` in its files. */
const PLAIN_NAME = /^\w[\w.@-]*$/;
const EXAMPLE_ADDRESS = '203.0.113.42';
const AS_ROOT = 'Run this as root, in a checkout of IRDB.';

const SNIPPETS: Record<Schemas['Token']['kind'], readonly ((access: Access) => Snippet)[]> = {
  reporter: [reportWithCurl, fail2ban, agent, crowdsecLogProcessor],
  consumer: [pullWithCurl, nftables, ipset, nginx, haproxy, crowdsecBouncer, applianceUrl],
  admin: [adminWithCurl, irdbCommand],
  service: [],
};

/** Ways to use a new token, ready to paste. */
export function snippetsFor(kind: Schemas['Token']['kind'], { url, token, login = '' }: Access): Snippet[] {
  const access = { url: url.replace(/\/+$/, ''), token, login: PLAIN_NAME.test(login) ? login : undefined };
  return SNIPPETS[kind].map((snippet) => snippet(access));
}

function reportWithCurl(access: Access): Snippet {
  const report = JSON.stringify({ ip: EXAMPLE_ADDRESS, category: 'brute_force' });
  return {
    title: 'curl',
    note: 'Reports an address that is reserved for examples, so it is safe to try.',
    code: curl(access, '/api/v1/report', "-H 'Content-Type: application/json'", `-d ${quote(report)}`),
  };
}

function fail2ban(access: Access): Snippet {
  return {
    title: 'fail2ban',
    note: `${AS_ROOT} It reports each new ban of the sshd jail, with the matched log lines. For other jails, or to leave the lines out, see docs/guides/reporters.md.`,
    code: [
      'install -m 644 examples/reporters/fail2ban/action.d/irdb.py /etc/fail2ban/action.d/',
      'install -m 644 examples/reporters/fail2ban/jail.d/irdb.local /etc/fail2ban/jail.d/',
      writeSettings(access, '/etc/irdb/reporter.env'),
      'systemctl restart fail2ban',
    ].join('\n'),
  };
}

function agent(access: Access): Snippet {
  return {
    title: 'irdb-agent',
    note: 'Follows the journal and an access log, and reports attacks on SSH, mail and web servers. In a checkout, run it as npx irdb-agent. To run it as a service, see docs/guides/agent.md.',
    code: [
      exportSettings(access),
      'irdb-agent detect --follow --journal --state-dir ~/.irdb-agent /var/log/nginx/access.log',
    ].join('\n'),
  };
}

function crowdsecLogProcessor({ url, token, login }: Access): Snippet {
  const fillIn = login ? '' : "Put in the reporter's name as the login. ";
  return {
    title: 'CrowdSec',
    note: `${fillIn}Make this the content of /etc/crowdsec/local_api_credentials.yaml, and restart crowdsec. Its alerts then come here and no longer reach its own server, so move its bouncers too. See docs/guides/migrate-crowdsec.md.`,
    code: `url: ${url}/compat/crowdsec/\nlogin: '${login ?? 'REPORTER_NAME'}'\npassword: ${token}`,
  };
}

function nftables(access: Access): Snippet {
  return {
    title: 'nftables',
    note: `${AS_ROOT} It drops packets from listed addresses, so allowlist your own first. See docs/guides/firewalls.md.`,
    code: installWrapper(access, 'nftables'),
  };
}

function ipset(access: Access): Snippet {
  return {
    title: 'ipset',
    note: `${AS_ROOT} It has iptables drop packets from listed addresses, so allowlist your own first. See docs/guides/firewalls.md.`,
    code: installWrapper(access, 'iptables'),
  };
}

function nginx(access: Access): Snippet {
  return {
    title: 'nginx',
    note: `${AS_ROOT} Nobody is refused until the last line is in nginx's configuration. See docs/guides/firewalls.md.`,
    code: [
      "echo 'geo $irdb_listed {}' >/etc/nginx/conf.d/irdb.conf",
      installWrapper(access, 'nginx'),
      '# Add this to each server block, and reload nginx:',
      '# if ($irdb_listed) { return 403; }',
    ].join('\n'),
  };
}

function haproxy(access: Access): Snippet {
  return {
    title: 'HAProxy',
    note: `${AS_ROOT} It needs socat. Nobody is refused until the last line is in HAProxy's configuration. See docs/guides/firewalls.md.`,
    code: [
      'touch /etc/haproxy/irdb.map',
      installWrapper(access, 'haproxy'),
      '# Add this to each frontend, and reload HAProxy:',
      '# http-request deny if { src,map_ip(/etc/haproxy/irdb.map) -m found }',
    ].join('\n'),
  };
}

function crowdsecBouncer({ url, token }: Access): Snippet {
  return {
    title: 'CrowdSec bouncer',
    note: "Set these in the bouncer's configuration, such as /etc/crowdsec/bouncers/crowdsec-firewall-bouncer.yaml, and restart it. It needs no CrowdSec server. See docs/guides/migrate-crowdsec.md.",
    code: `api_url: ${url}/compat/crowdsec/\napi_key: ${token}`,
  };
}

function pullWithCurl(access: Access): Snippet {
  return {
    title: 'curl',
    note: 'Prints the list, one address or network a line.',
    code: curl(access, '/api/v1/blocklist'),
  };
}

/** pfSense keeps its old list when the body is empty, and the commented format never is. */
function applianceUrl({ url, token }: Access): Snippet {
  const list = new URL(`${url}/api/v1/blocklist?format=commented`);
  list.username = 'irdb';
  list.password = token;
  return {
    title: 'Appliance URL',
    note: 'For pfSense, OPNsense, FortiGate, Palo Alto and others with Basic authentication. Where they have fields for it, the password is the token, with any user name. Not tried on the devices: see docs/guides/appliances.md, also for MikroTik.',
    code: list.href,
  };
}

function adminWithCurl(access: Access): Snippet {
  return {
    title: 'curl',
    note: "Shows the token's role. All admin routes take the same header.",
    code: curl(access, '/api/v1/admin/me'),
  };
}

function irdbCommand(access: Access): Snippet {
  return {
    title: 'irdb command',
    note: 'Explains what each policy makes of an address. In a checkout, run it as npx irdb.',
    code: [exportSettings(access), `irdb why ${EXAMPLE_ADDRESS}`].join('\n'),
  };
}

/** A restart, so that a wrapper that is running already takes the new token. */
function installWrapper(access: Access, tool: string): string {
  return [
    'install -D -t /usr/local/lib/irdb examples/consumers/irdb-*.sh examples/consumers/irdb-check.awk',
    'install -m 644 examples/consumers/irdb-consumer@.service /etc/systemd/system/',
    writeSettings(access, '/etc/irdb/consumer.env'),
    `systemctl enable irdb-consumer@${tool}`,
    `systemctl restart irdb-consumer@${tool}`,
  ].join('\n');
}

/** `printf` is built into the shell, so `ps` never shows the token, and only root can ever read the file. */
function writeSettings({ url, token }: Access, path: string): string {
  const lines = [`IRDB_URL=${url}`, `IRDB_TOKEN=${token}`].map(quote).join(' \\\n  ');
  return `printf '%s\\n' ${lines} |\n  install -D -m 600 /dev/stdin ${path}`;
}

function exportSettings({ url, token }: Access): string {
  return `export IRDB_URL=${quote(url)}\nexport IRDB_TOKEN=${quote(token)}`;
}

/** `-f` keeps the body of an error from being taken for a list; `-g` lets the host be an IPv6 address. */
function curl({ url, token }: Access, path: string, ...options: string[]): string {
  const authorization = `-H ${quote(`Authorization: Bearer ${token}`)}`;
  return [`curl -fsSg ${quote(url + path)}`, authorization, ...options].join(' \\\n  ');
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
