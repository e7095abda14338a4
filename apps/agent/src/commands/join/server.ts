/** What joining and leaving ask of IRDB. Every failure is a `CommandError` that holds no code and no token. */
import { CommandError } from '@irdb/terminal';
import type { Credentials } from '../../host/credentials.js';
import { failureOf, readJson, request, type RequestOptions } from '../../host/request.js';
import { codeOf } from '../../system-error.js';
import { excerpt } from '../../wording.js';

export interface Application {
  readonly code: string;
  readonly name: string;
  readonly addresses: readonly string[];
  readonly allow: string | undefined;
}

interface Answer {
  readonly status: number;
  readonly body: Partial<Record<string, unknown>>;
}

const TOKEN = /^[\x21-\x7e]+$/;

export async function tradeCode(url: string, application: Application): Promise<Credentials> {
  const answer = await call(url, 'hosts/join', { body: application });
  if (isRefusal(answer)) {
    throw new CommandError(
      'unauthorized',
      'IRDB refused the code: it is wrong, used up or expired. Get a new line with "Add host" in the console, or with `irdb hosts add`.',
    );
  }
  const { name, reporter_token, consumer_token } = answer.body;
  if (answer.status !== 201 || !isToken(reporter_token) || !isToken(consumer_token)) {
    throw unexpected(url, answer, application.code);
  }
  return { url, name: typeof name === 'string' ? name : application.name, reporter_token, consumer_token };
}

/** Whether IRDB still takes both tokens. It changes nothing there. */
export async function areAccepted({ url, consumer_token, reporter_token }: Credentials): Promise<boolean> {
  const asConsumer = await call(url, 'hosts/allowlist', { token: consumer_token });
  if (isRefusal(asConsumer)) return false;
  if (!Array.isArray(asConsumer.body.entries)) throw unexpected(url, asConsumer, consumer_token);
  return !isRefusal(await call(url, 'report/batch', { token: reporter_token, body: { reports: [] } }));
}

/** Has IRDB forget the host and revoke its tokens. It is no error if it has done so already. */
export async function leave({ url, consumer_token }: Credentials): Promise<void> {
  const answer = await call(url, 'hosts/leave', { token: consumer_token, body: {} });
  if (answer.status !== 204 && !isRefusal(answer)) throw unexpected(url, answer, consumer_token);
}

async function call(url: string, path: string, options: RequestOptions): Promise<Answer> {
  const { status, headers, body } = await request(`${url}/api/v1/${path}`, options)
    .then(async (reply) => ({ ...reply, body: (await readJson(reply)) ?? {} }))
    .catch((error: unknown) => {
      throw unreachable(url, error);
    });
  if (status >= 300 && status < 400) {
    const { location = '' } = headers;
    const target = URL.canParse(location) ? new URL(location).origin : 'another page';
    throw new CommandError(
      'failed',
      `${url} redirects to ${target}, and the agent follows no redirect. Give the address at which IRDB's API itself answers.`,
    );
  }
  if (status === 429) {
    const seconds = Number(headers['retry-after']);
    const when = seconds > 0 ? `in ${seconds} s` : 'later';
    throw new CommandError('unavailable', `IRDB has had too many attempts. Try again ${when}.`);
  }
  return { status, body };
}

function unreachable(url: string, error: unknown): CommandError {
  const [code = '', reason] = [codeOf(error), failureOf(error)];
  if (/CERT|SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code)) {
    return new CommandError(
      'failed',
      `The certificate of ${url} is not trusted: ${reason}. If it is from an authority of your own, name that one's certificate in NODE_EXTRA_CA_CERTS.`,
    );
  }
  if (code === 'EPROTO' || code.startsWith('HPE_')) {
    return new CommandError('failed', `${url} speaks another protocol. Check its port, and http or https.`);
  }
  return new CommandError(
    'unavailable',
    `Cannot reach ${url}: ${reason}. Check the address, and that IRDB listens where this host can reach it.`,
  );
}

function unexpected(url: string, { status, body }: Answer, secret: string): CommandError {
  const { error, message, details } = body;
  const kind = status >= 500 ? 'unavailable' : 'failed';
  if (typeof error !== 'string' || status === 404) {
    const advice =
      status >= 500
        ? 'IRDB may be down behind its proxy.'
        : "Give the address of IRDB's API, not that of its console, and upgrade IRDB if it has no Hosts page.";
    return new CommandError(kind, `The reply of ${url} (status ${status}) is not one of IRDB's. ${advice}`);
  }
  const cause = details ? JSON.stringify(details) : typeof message === 'string' ? message : error;
  return new CommandError(kind, `IRDB answered ${status}: ${excerpt(cause.replaceAll(secret, '…'))}`);
}

/** A proxy that wants a password of its own answers 401 too, but not in IRDB's words. */
function isRefusal({ status, body }: Answer): boolean {
  return status === 401 && body.error === 'unauthorized';
}

function isToken(value: unknown): value is string {
  return typeof value === 'string' && TOKEN.test(value);
}
