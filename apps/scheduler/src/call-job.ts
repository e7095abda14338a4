import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { json } from 'node:stream/consumers';

/** Only a reply that is lost for good takes this long. A run that is still going then answers 409. */
const PATIENCE_MS = 3_600_000;

const REFUSALS: Readonly<Record<number, string>> = {
  401: 'The API has another INTERNAL_JOB_TOKEN, or none.',
  404: 'The API takes jobs from loopback and RFC 1918 addresses only; check IRDB_URL and TRUSTED_PROXIES.',
};

export interface Target {
  /** The API's base URL. */
  readonly url: string;
  /** The API's `INTERNAL_JOB_TOKEN`. */
  readonly token: string;
}

export type JobCallResult =
  | { readonly status: 'succeeded' | 'already_running' | 'not_configured' }
  | { readonly status: 'failed' | 'unavailable'; readonly problem: string };

/** Runs a job and waits for its end. It never throws. */
export async function callJob(target: Target, job: string, signal: AbortSignal): Promise<JobCallResult> {
  try {
    const response = await post(target, job, signal);
    // A proxy's error page is no JSON, and its status says enough.
    const body = (await json(response).catch(() => null)) as Reply;
    return resultOf(response.statusCode ?? 0, body);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return { status: 'unavailable', problem: `The API can't be reached: ${code ?? message}.` };
  }
}

type Reply = { readonly status?: string; readonly error?: string } | null;

function resultOf(code: number, reply: Reply): JobCallResult {
  if (code === 200 && reply?.status === 'succeeded') return { status: 'succeeded' };
  if (code === 200) return { status: 'failed', problem: reply?.error ?? 'The reply is not that of a job.' };
  if (code === 409) return { status: 'already_running' };
  if (code === 412) return { status: 'not_configured' };
  const problem = REFUSALS[code] ?? `The API answered ${code}.`;
  return { status: [502, 503, 504].includes(code) ? 'unavailable' : 'failed', problem };
}

/** Not `fetch`, which gives up on a reply after five minutes. */
function post({ url, token }: Target, job: string, signal: AbortSignal): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const endpoint = new URL(`${url.replace(/\/+$/, '')}/internal/jobs/${job}`);
    const headers = { authorization: `Bearer ${token}` };
    const send = endpoint.protocol === 'https:' ? httpsRequest : httpRequest;
    const request = send(endpoint, { method: 'POST', headers, signal, agent: false, timeout: PATIENCE_MS });
    request.on('timeout', () => request.destroy(new Error('no reply within an hour')));
    request.on('response', resolve).on('error', reject).end();
  });
}
