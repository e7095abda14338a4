import { createClient, unwrap, type operations } from '@irdb/client';
import type { RunningIrdb } from './installation.js';
import { Program } from './program.js';

/** Anything that takes IRDB's public requests. */
export type Target = Pick<RunningIrdb, 'url' | 'credentials'>;

export interface Pull {
  readonly body: string;
  readonly etag: string;
}

export async function report({ url, credentials }: Target, ip: string): Promise<void> {
  const client = createClient({ url, token: credentials.reporterToken });
  await unwrap(client.POST('/api/v1/report', { body: { ip, category: 'brute_force' } }));
}

/** Starts `scripts/report-file.ts` as the quickstart reporter. */
export function reportFile({ url, credentials }: Target, ...args: string[]): Program {
  return Program.script('report-file.ts', args, { IRDB_URL: url, IRDB_TOKEN: credentials.reporterToken });
}

/** Pulls the quickstart consumer's list, which is the `moderate` one, uncompressed. */
export async function pull(
  { url, credentials }: Target,
  query?: operations['pullBlocklist']['parameters']['query'],
): Promise<Pull> {
  const request = createClient({ url, token: credentials.consumerToken }).GET('/api/v1/blocklist', {
    params: { query },
    headers: { 'Accept-Encoding': 'identity' },
    parseAs: 'text',
  });
  // The client gives no data for an empty body.
  const body = await unwrap<string | undefined>(request);
  return { body: body ?? '', etag: (await request).response.headers.get('etag') ?? '' };
}

export function linesOf(text: string): string[] {
  return text.split('\n').filter((line) => line !== '');
}
