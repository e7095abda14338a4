import { readFileSync } from 'node:fs';
import { CommandError } from '@irdb/terminal';
import { codeOf, reasonOf } from '../system-error.js';
import { decodeText } from '../text-file.js';
import { writeWhole } from './write-whole.js';

/** What a host got by joining, under the names that the file has. */
export interface Credentials {
  /** With no slash at its end. */
  readonly url: string;
  readonly name: string;
  readonly reporter_token: string;
  readonly consumer_token: string;
}

const FIELDS = ['url', 'name', 'reporter_token', 'consumer_token'] as const;

/** Returns nothing if the host has not joined. No message quotes the file, since it holds the tokens. */
export function readCredentials(path: string): Credentials | undefined {
  let text: string;
  try {
    text = decodeText(readFileSync(path), 'The file');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    const advice = codeOf(error) === 'EACCES' ? ' Run this as root.' : '';
    throw new CommandError('failed', `Cannot read ${path}: ${reasonOf(error)}.${advice}`);
  }
  const damaged = (why: string): CommandError =>
    new CommandError('usage', `${path} is damaged: ${why}. Mend it, or delete it and join again.`);
  let stored: Partial<Record<string, unknown>> | null;
  try {
    stored = JSON.parse(text) as typeof stored;
  } catch {
    throw damaged('it is not JSON');
  }
  const missing = FIELDS.find((field) => typeof stored?.[field] !== 'string');
  if (missing) throw damaged(`it has no "${missing}"`);
  const credentials = stored as unknown as Credentials;
  if (!isServerUrl(credentials.url)) throw damaged('its "url" is not one of http:// or https://');
  return { ...credentials, url: credentials.url.replace(/\/+$/, '') };
}

export function joinedCredentials(path: string): Credentials {
  const credentials = readCredentials(path);
  if (credentials) return credentials;
  throw new CommandError(
    'usage',
    `This host has not joined: there is no ${path}. Get a code from "Add host" in the console, and run \`irdb-agent join URL CODE\`.`,
  );
}

export function writeCredentials(path: string, credentials: Credentials): Promise<void> {
  return writeWhole(path, `${JSON.stringify(credentials, null, 2)}\n`);
}

/** Whether it is an HTTP or HTTPS URL with no user name or password. */
export function isServerUrl(url: string): boolean {
  return /^https?:\/\/[^/@]+(\/|$)/i.test(url) && URL.canParse(url);
}
