import { createHash } from 'node:crypto';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import type { Namespace } from '@irdb/harness/namespace';

export type Reply = (response: ServerResponse) => void;

export const TOKEN = 'irdb_con_MOCKMOCKMOCKMOCKMOCKMOCKMOCKMOCK';

export function bodyOf(entries: readonly string[]): string {
  return entries.map((entry) => `${entry}\n`).join('');
}

/** The headers with which IRDB vouches for a list. */
export function headersOf(entries: readonly string[]): { etag: string; 'x-blocklist-entries': number } {
  const digest = createHash('sha256').update(bodyOf(entries)).digest('hex');
  return { etag: `"${digest}"`, 'x-blocklist-entries': entries.length };
}

/** The blocklist route of IRDB, which can also play whatever goes wrong between IRDB and a firewall. */
export class MockIrdb {
  readonly requests: IncomingHttpHeaders[] = [];
  /** While set, it answers in place of the list. */
  reply: Reply | undefined;
  private entries: readonly string[] = [];
  private readonly waiters = new Set<ServerResponse>();

  get isWaitedOn(): boolean {
    return this.waiters.size > 0;
  }

  /** Returns its URL, for programs that can reach that address of the namespace. */
  async listenIn(namespace: Namespace, address = '127.0.0.1'): Promise<string> {
    const server = createServer((request, response) => this.answer(request, response));
    const port = await namespace.listen((socket) => server.emit('connection', socket), address);
    return `http://${address.includes(':') ? `[${address}]` : address}:${port}`;
  }

  publish(entries: readonly string[]): void {
    this.entries = entries;
    this.reply = undefined;
    for (const response of this.waiters) this.sendList(response);
    this.waiters.clear();
  }

  private answer({ url, headers }: IncomingMessage, response: ServerResponse): void {
    this.requests.push(headers);
    if (this.reply) this.reply(response);
    else if (url !== '/api/v1/blocklist') response.writeHead(404).end();
    else if (headers.authorization !== `Bearer ${TOKEN}`) response.writeHead(401).end();
    else if (headers['if-none-match'] !== headersOf(this.entries).etag) this.sendList(response);
    else if (headers.prefer === undefined) response.writeHead(304, headersOf(this.entries)).end();
    else this.waiters.add(response.on('close', () => this.waiters.delete(response)));
  }

  private sendList(response: ServerResponse): void {
    response.writeHead(200, { ...headersOf(this.entries), 'content-encoding': 'gzip' });
    response.end(gzipSync(bodyOf(this.entries), { level: 1 }));
  }
}
