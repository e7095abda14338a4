import { excerpt } from '../wording.js';
import { failureOf, readJson, request, type Reply, type RequestOptions } from './request.js';

const REVOKED =
  "IRDB refuses this host's token. If the host was removed, run `irdb-agent uninstall`, or join again.";

/** IRDB, or something in its place, has answered, but not with what was asked for. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    readonly retryAfterMs = 0,
  ) {
    super(message);
  }
}

/** IRDB, as a joined host calls it with its consumer token. */
export class Server {
  constructor(
    readonly url: string,
    private readonly token: string,
    readonly stop: AbortSignal,
  ) {}

  /** Throws unless the status is 200 or one of `expected`. Only with 200 is there a body to read. */
  async call(path: string, options: RequestOptions = {}, expected: readonly number[] = []): Promise<Reply> {
    const reply = await request(`${this.url}/api/v1/${path}`, {
      ...options,
      token: this.token,
      signal: this.stop,
    });
    if (reply.status === 200) return reply;
    const body = await readJson(reply);
    if (expected.includes(reply.status)) return reply;
    if (reply.status === 401) throw new Refusal(REVOKED);
    const detail = typeof body?.message === 'string' ? `: ${excerpt(body.message).replace(/\.$/, '')}` : '';
    const seconds = Number(reply.headers['retry-after']) || 0;
    throw new Refusal(`${this.url} answers ${reply.status}${detail}.`, seconds * 1000);
  }

  /** The JSON object in a reply. */
  async objectOf(reply: Reply): Promise<Partial<Record<string, unknown>>> {
    const body = await readJson(reply);
    if (!body) throw new Refusal(`${this.url} answers, but not as IRDB does.`);
    return body;
  }

  /** A failed call, as a sentence. */
  describe(error: unknown): string {
    return error instanceof Refusal ? error.message : `Cannot reach ${this.url}: ${failureOf(error)}.`;
  }
}
