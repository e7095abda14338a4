import { CommandError } from '@irdb/terminal';
import { findDataDir } from '../local/data-dir.js';
import { findLocalServer, isServedAt, type LocalServer } from '../local/local-server.js';

/** Where a command's requests go, and with what. */
export interface Target {
  readonly url: string;
  readonly token: string;
  /** Set only if `url` is the server of this machine's data directory, whose secrets may then be sent. */
  readonly local: LocalServer | undefined;
}

/** IRDB_URL and IRDB_TOKEN, with the local server standing in for whichever is unset or empty. */
export async function findTarget(): Promise<Target> {
  const url = readUrl(setting('IRDB_URL'));
  const token = readToken(setting('IRDB_TOKEN'));
  const dataDir = findDataDir(setting('DATA_DIR'));

  const local = await findLocalServer(dataDir).catch((error: unknown) => {
    // Whoever has set both needs no access to the directory.
    if (url && token) return undefined;
    throw error;
  });
  if (local && (!url || isServedAt(local, url))) {
    return { url: local.url, token: token ?? local.adminToken, local };
  }
  if (!url) {
    throw new CommandError(
      'unavailable',
      `No server is running from ${dataDir}. Start it with \`irdb serve\`, set DATA_DIR to its data, ` +
        'or set IRDB_URL and IRDB_TOKEN for a server elsewhere.',
    );
  }
  if (!token) {
    throw new CommandError(
      'unauthorized',
      `Set IRDB_TOKEN: ${url} is not a server running from ${dataDir}, so no local token is sent to it.`,
    );
  }
  return { url, token, local: undefined };
}

function setting(name: string): string | undefined {
  const value = process.env[name]?.trim();
  return value === '' ? undefined : value;
}

/** Neither of these quotes a bad value, which may well be a secret. */
function readUrl(text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) {
    return url.href.replace(/\/+$/, '');
  }
  throw new CommandError(
    'usage',
    'IRDB_URL must look like https://irdb.example.org or http://127.0.0.1:8081, with no password or query.',
  );
}

function readToken(text: string | undefined): string | undefined {
  if (text === undefined || /^\w+$/.test(text)) return text;
  throw new CommandError('usage', 'IRDB_TOKEN must be the token alone, with no quotes, spaces or "Bearer".');
}
