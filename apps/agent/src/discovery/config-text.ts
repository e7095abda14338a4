import type { Discovery } from './discover.js';

/** The first `agent.toml` of a host. */
export function configText({ journal, findings }: Discovery): string {
  // JSON's escapes are also TOML's.
  const logs = findings.flatMap(({ name, logs }) =>
    logs.map((log) => `  ${JSON.stringify(log)}, # ${name}\n`),
  );
  return `# What irdb-agent reads on this host. Restart it after a change; an upgrade leaves this file alone.
# All the keys are in IRDB's manual, under docs/reference/agent-config.md.

# The journal has the lines of SSH and mail. With it, don't name auth.log or mail.log, or each attempt counts twice.
journal = ${String(journal)}

# Files and patterns.
logs = [
${logs.join('')}]

# Name any proxy or CDN in front of the web server, or it is taken for the attacker.
#trusted_proxies = ["192.0.2.0/24"]

# Addresses that this host never reports.
#ignore = ["198.51.100.7"]
`;
}

/** The same for a terminal, a line each. */
export function describeLogs({ journal, findings }: Discovery): string[] {
  return [
    ...(journal ? ['The journal, for SSH and mail'] : []),
    ...findings.flatMap(({ name, logs, forgeable = [] }) => [
      ...logs.map((log) => `${name}: ${log}`),
      ...forgeable.map((log) => `${name}: not ${log}, in which a client could forge lines`),
    ]),
  ];
}
