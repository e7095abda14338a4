import type { FirstCredentials, RunningApi } from '@irdb/api';

export interface Started {
  readonly apiUrl: string;
  readonly listeners: RunningApi['listeners'];
  readonly consoleUrl: string | undefined;
  readonly dataDir: string;
  readonly first: FirstCredentials | undefined;
}

/** What a start prints for a person. Its last line says that the server is ready. */
export function banner({ apiUrl, listeners, consoleUrl, dataDir, first }: Started): string {
  const lines = [
    ...(first ? welcome(apiUrl, first) : []),
    `Data:     ${dataDir}`,
    ...(consoleUrl ? [`Console:  ${consoleUrl}`] : []),
    ...listeners.map(({ name, url }) => `${`${name}:`.padEnd(9)} ${url}`),
    `API docs: ${apiUrl}/api/docs`,
    `IRDB is ready at ${apiUrl}`,
  ];
  return `${lines.join('\n')}\n`;
}

/** The same for a script, as one line. */
export function jsonBanner({ apiUrl, listeners, consoleUrl, dataDir, first }: Started): string {
  const credentials = first && credentialFields(first);
  const further = Object.fromEntries(listeners.map(({ name, url }) => [`${name.toLowerCase()}_url`, url]));
  return `${JSON.stringify({ url: apiUrl, ...further, console_url: consoleUrl, data_dir: dataDir, credentials })}\n`;
}

/** For a first start that fails after it has stored its credentials: the next one could not show them. */
export function credentialsOnly(first: FirstCredentials, json: boolean): string {
  return `${json ? JSON.stringify({ credentials: credentialFields(first) }) : credentialLines(first).join('\n')}\n`;
}

function credentialFields(first: FirstCredentials): Record<string, string | undefined> {
  return {
    username: first.username,
    password: first.password,
    admin_token: first.adminToken,
    reporter_token: first.reporterToken,
    consumer_token: first.consumerToken,
  };
}

function credentialLines(first: FirstCredentials): string[] {
  return [
    '',
    'This is the first start. Save these credentials: they are not shown again.',
    '',
    `  Admin user      ${first.username}`,
    `  Admin password  ${first.password ?? '(from LOCAL_ADMIN_PASSWORD)'}`,
    `  Admin token     ${first.adminToken ?? '(from BOOTSTRAP_ADMIN_TOKEN)'}`,
    `  Reporter token  ${first.reporterToken}`,
    `  Consumer token  ${first.consumerToken}`,
    '',
  ];
}

function welcome(apiUrl: string, first: FirstCredentials): string[] {
  const report = '{"ip":"203.0.113.42","category":"brute_force"}';
  return [
    ...credentialLines(first),
    'Report an address, then see it in a list:',
    '',
    `  curl ${apiUrl}/api/v1/report -H 'Authorization: Bearer ${first.reporterToken}' -H 'Content-Type: application/json' -d '${report}'`,
    `  curl ${apiUrl}/api/v1/blocklist -H 'Authorization: Bearer ${first.consumerToken}'`,
    '',
    'To protect a server, run `irdb hosts add` here, and paste the line that it prints there.',
    '',
  ];
}
