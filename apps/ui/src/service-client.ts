import 'server-only';
import { createClient, type ClientOptions, type IrdbClient } from '@irdb/client';
import { settings } from '@/settings/settings';

const READ_TIMEOUT_MS = 10_000;

/** A password check may wait behind a full queue of others. */
const SIGN_IN_TIMEOUT_MS = 30_000;

/** Imports, feed refreshes, retractions and jobs answer when they are done, and an export is read slowly. */
const WRITE_TIMEOUT_MS = 300_000;

/** The only way from the console to the API. No header of the browser's is passed on. */
export function serviceClient(actingUser: ClientOptions['actingUser']): IrdbClient {
  const { IRDB_URL: url, UI_SERVICE_TOKEN: token } = settings();
  return createClient({ url, token, actingUser, fetch: send });
}

/** An API that doesn't answer looks like one that answers 503, so callers have one case to handle. */
async function send(request: Request): Promise<Response> {
  try {
    const signal = AbortSignal.timeout(timeoutOf(request));
    return await fetch(request, { signal, cache: 'no-store', redirect: 'error' });
  } catch {
    return Response.json(
      { error: 'unavailable', message: 'The IRDB API is not answering.' },
      { status: 503 },
    );
  }
}

function timeoutOf({ method, url }: Request): number {
  if (url.includes(method === 'GET' ? '/admin/ips/export' : '/admin/')) return WRITE_TIMEOUT_MS;
  return url.endsWith('/auth/local') ? SIGN_IN_TIMEOUT_MS : READ_TIMEOUT_MS;
}
