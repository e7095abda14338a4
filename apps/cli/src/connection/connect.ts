import { createClient, type IrdbClient } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { findTarget, type Target } from './target.js';

const TOKEN_KINDS: Readonly<Record<string, string>> = {
  irdb_rep_: 'reporter',
  irdb_con_: 'consumer',
  irdb_adm_: 'admin',
  irdb_svc_: 'service',
};

const TIMEOUT_SECONDS = 30;

/** For work that grows with the data. Node's own limit is the same. */
export const LONG_TIMEOUT_SECONDS = 300;

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused',
  ENOTFOUND: 'its name does not resolve',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak HTTPS',
};

export function kindOf(token: string): string | undefined {
  return TOKEN_KINDS[token.slice(0, 'irdb_xxx_'.length)];
}

export async function connectAsAdmin(timeoutSeconds?: number): Promise<IrdbClient> {
  return adminClient(await findTarget(), timeoutSeconds);
}

/** The API answers a token of the wrong kind like an unknown one, so the difference is explained here. */
export function adminClient(target: Target, timeoutSeconds?: number): IrdbClient {
  const kind = kindOf(target.token);
  if (kind === 'admin') return clientFor(target, timeoutSeconds);
  const cause = kind ? `is a ${kind} token, which can't do this` : 'is not an IRDB token';
  const otherwise = target.local ? ", or unset it to use the server's own" : '';
  throw new CommandError(
    'unauthorized',
    `IRDB_TOKEN ${cause}. Set it to an admin token (irdb_adm_…)${otherwise}.`,
  );
}

/** A client whose failures to get an answer from IRDB are all a `CommandError`. */
export function clientFor({ url, token }: Target, timeoutSeconds = TIMEOUT_SECONDS): IrdbClient {
  return createClient({ url, token, fetch: (request) => exchange(url, request, timeoutSeconds) });
}

/** Reads each reply to its end, so that a list that was cut short is never printed. */
async function exchange(url: string, request: Request, timeoutSeconds: number): Promise<Response> {
  let response: Response;
  let body: ArrayBuffer;
  try {
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    response = await fetch(request, { redirect: 'manual', signal });
    body = await response.arrayBuffer();
  } catch (error) {
    const { name, message, cause } = error as Error & { cause?: NodeJS.ErrnoException };
    const reason =
      name === 'TimeoutError'
        ? `it did not answer within ${timeoutSeconds} s, and may still be at work`
        : (NETWORK_CAUSES[cause?.code ?? ''] ?? cause?.message ?? message);
    throw new CommandError(
      'unavailable',
      `No answer from ${url}: ${reason}. Check IRDB_URL, and that IRDB is running.`,
    );
  }

  const { status, headers } = response;
  const isPage = response.ok && headers.get('content-type')?.includes('html');
  if (isPage || (status >= 300 && status < 400)) {
    const answer = isPage ? 'a web page' : `a redirect to ${headers.get('location') ?? 'nowhere'}`;
    throw new CommandError(
      'unavailable',
      `${url} answered with ${answer}. Set IRDB_URL to the API's own address.`,
    );
  }
  return new Response(body.byteLength > 0 ? body : null, { status, headers });
}
