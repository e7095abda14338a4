/** A program that writes logs of its own, and how to find them. All paths may be patterns. */
export interface Service {
  readonly name: string;
  /** Where its logs usually are. A rotated copy or an error log fits none of them. */
  readonly usual: readonly string[];
  /** Its settings files. */
  readonly settings: readonly string[];
  /** What those files say, given as one text without comments. */
  read(settings: string): NamedLogs;
}

interface NamedLogs {
  readonly logs: readonly string[];
  /** Files into which a client can write a line that names a stranger. */
  readonly forgeable?: readonly string[];
}

export const SERVICES: readonly Service[] = [
  {
    name: 'Exim',
    usual: ['/var/log/exim4/mainlog', '/var/log/exim/main.log'],
    settings: [],
    read: () => ({ logs: [] }),
  },
  {
    name: 'Postfix',
    usual: [],
    settings: ['/etc/postfix/main.cf'],
    read: (text) => ({ logs: pathsAfter(/^maillog_file\s*=\s*/, text) }),
  },
  {
    name: 'Dovecot',
    usual: [],
    settings: ['/etc/dovecot/**/*.conf'],
    read: (text) => ({ logs: pathsAfter(/^\s*(?:info_)?log_path\s*=\s*/, text) }),
  },
  {
    name: 'nginx',
    usual: ['/var/log/nginx/*access.log'],
    settings: ['/etc/nginx/nginx.conf', '/etc/nginx/conf.d/**/*.conf', '/etc/nginx/sites-enabled/*'],
    read: readNginx,
  },
  {
    name: 'Apache',
    usual: ['/var/log/apache2/*access.log', '/var/log/httpd/*access_log'],
    settings: ['/etc/apache2/apache2.conf', '/etc/apache2/*-enabled/*.conf', '/etc/httpd/conf*/*.conf'],
    read: (settings) => {
      const text = settings.replaceAll('${APACHE_LOG_DIR}', '/var/log/apache2');
      return {
        logs: pathsAfter(/^\s*(?:CustomLog|TransferLog)\s+/, text),
        forgeable: pathsAfter(/^\s*ErrorLog\s+/, text),
      };
    },
  },
  {
    name: 'Caddy',
    usual: ['/var/log/caddy/*access.log'],
    settings: ['/etc/caddy/Caddyfile', '/etc/caddy/*/*'],
    // A block with no name, at the start, holds the global options. Its log has Caddy's own messages.
    read: (text) => ({ logs: pathsAfter(/\boutput\s+file\s+/, text.replace(/^\s*\{[^]*?\n\}/, '')) }),
  },
  {
    name: 'Traefik',
    usual: ['/var/log/traefik/*access.log'],
    settings: ['/etc/traefik/traefik.y*ml', '/etc/traefik/traefik.toml'],
    read: readTraefik,
  },
];

/** The error log writes a URL's `%0a` as a line break, and so does a format with `escape=none`. */
function readNginx(text: string): NamedLogs {
  const unescaped = [...text.matchAll(/\blog_format\s+(\S+)\s+escape=none\b/g)].map(([, name]) => name);
  const directives = text.match(/\baccess_log\s[^;]*/g) ?? [];
  const unsafe = directives.filter((directive) => unescaped.includes(directive.split(/\s+/)[2] ?? ''));
  return {
    logs: pathsAfter(/\baccess_log\s+/, text),
    forgeable: [...pathsAfter(/\berror_log\s+/, text), ...pathsAfter(/\baccess_log\s+/, unsafe.join('\n'))],
  };
}

/** Its text format escapes nothing. */
function readTraefik(text: string): NamedLogs {
  const section = /^accessLog:.*(?:\n(?:[ \t].*)?)*|^\s*\[accessLog\][^[]*/im.exec(text)?.[0] ?? '';
  const logs = pathsAfter(/\bfilePath\s*[:=]\s*/, section);
  const isJson = /\bformat\s*[:=]\s*["']?json/.test(section);
  return { logs, forgeable: isJson ? [] : [...logs, '/var/log/traefik/*'] };
}

/** The absolute paths that follow a directive. One with a variable or a placeholder in it is left out. */
function pathsAfter(directive: RegExp, text: string): string[] {
  const expression = new RegExp(
    String.raw`${directive.source}(?:"(/[^"\n]*)"|'(/[^'\n]*)'|(/[^\s;]*))`,
    'gim',
  );
  return [...text.matchAll(expression)]
    .map(([, double, single, bare]) => double ?? single ?? bare ?? '')
    .filter((path) => !/[${%]|^\/(dev|proc)\//.test(path));
}
