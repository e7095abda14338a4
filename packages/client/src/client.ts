import createFetchClient, { type Client } from 'openapi-fetch';
import type { components, paths } from './generated/schema.js';

export type Schemas = components['schemas'];

/** Has `GET`, `POST` and so on, typed by the API's OpenAPI document. */
export type IrdbClient = Client<paths>;

export interface ClientOptions {
  /** The API's base, such as `http://127.0.0.1:8081`. */
  readonly url: string;
  readonly token: string;
  /** With the service token: the user to act for, and where that user is. */
  readonly actingUser?: { readonly id?: number; readonly address?: string };
  readonly fetch?: (request: Request) => Promise<Response>;
}

export function createClient({ url, token, actingUser, fetch }: ClientOptions): IrdbClient {
  return createFetchClient<paths>({
    baseUrl: url,
    fetch,
    headers: {
      Authorization: `Bearer ${token}`,
      'X-Acting-User-Id': actingUser?.id,
      'X-Acting-User-Address': actingUser?.address,
    },
  });
}

/** A reply that was not a success. */
export class IrdbError extends Error {
  override readonly name = 'IrdbError';
  readonly status: number;
  /** The API's envelope. Its `error` is `unexpected_reply` if something else, such as a proxy, answered. */
  readonly body: Schemas['Error'];
  /** How long the API asked to be left alone, on a 429 or 503. */
  readonly retryAfterSeconds: number | undefined;

  constructor(response: { status: number; headers: Pick<Headers, 'get'> }, reply: unknown) {
    const body = isEnvelope(reply) ? reply : { error: 'unexpected_reply' };
    const details = Object.entries(body.details ?? {}).map(([field, problem]) => `${field} ${problem}`);
    super(details.join('; ') || (body.message ?? `${response.status} ${body.error}`));
    this.status = response.status;
    this.body = body;
    this.retryAfterSeconds = Number(response.headers.get('retry-after')) || undefined;
  }
}

/** The data of a successful reply. Any other throws an `IrdbError`. */
export async function unwrap<T>(
  request: Promise<{ data?: T; error?: unknown; response: Response }>,
): Promise<T> {
  const { data, error, response } = await request;
  if (!response.ok) throw new IrdbError(response, error);
  return data as T;
}

function isEnvelope(reply: unknown): reply is Schemas['Error'] {
  return typeof reply === 'object' && reply !== null && 'error' in reply && typeof reply.error === 'string';
}
