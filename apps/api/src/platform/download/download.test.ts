import type { RequestListener } from 'node:http';
import { gzipSync } from 'node:zlib';
import { httpServer } from '@irdb/harness/fixtures';
import { describe, expect, it, vi } from 'vitest';
import { DownloadError } from './download-error.js';
import { download } from './download.js';

const MIB = 2 ** 20;
const text = async (url: URL, options = {}) =>
  (await download(url, { maxBytes: MIB, timeoutMs: 30_000, ...options })).body.toString();
const redirecting = (location: string) =>
  httpServer((_, response) => response.writeHead(302, { location }).end());
const byName = (url: URL) => new URL(`http://localhost:${url.port}`);
const gzipped = { 'content-encoding': 'gzip' };

it('unpacks what was compressed for the way', async () => {
  expect(
    await text(await httpServer((_, response) => response.writeHead(200, gzipped).end(gzipSync('list')))),
  ).toBe('list');
});

it('sends credentials to their own origin only', async () => {
  const seen: unknown[] = [];
  const other = await httpServer(({ headers }, response) => response.end(headers.authorization ?? 'none'));
  const url = await httpServer((request, response) => {
    seen.push(request.headers.authorization);
    response
      .writeHead(307, { location: request.url === '/' ? `http://${request.headers.host}/next` : other.href })
      .end();
  });
  expect(await text(new URL(`http://me:p%40ss%@${url.host}/`))).toBe('none');
  expect(seen).toEqual(Array(2).fill(`Basic ${btoa('me:p@ss%')}`));
});

it.each<[string, RequestListener]>([
  ['The server answered 404 Not Found.', (_, response) => response.writeHead(404).end()],
  ['The server answered 206 Partial Content.', (_, response) => response.writeHead(206).end('half')],
  ['The server answered 304 Not Modified.', (_, response) => response.writeHead(304).end()],
  [
    'The server redirects more than 5 times.',
    (_, response) => response.writeHead(301, { location: '/' }).end(),
  ],
  [
    'The server redirects to an invalid URL.',
    (_, response) => response.writeHead(301, { location: 'http://[' }).end(),
  ],
  [
    'Only http and https URLs are fetched.',
    (_, response) => response.writeHead(301, { location: 'data:,list' }).end(),
  ],
  [
    'The file is larger than 1 MiB.',
    (_, response) => response.writeHead(200, { 'content-length': MIB + 1 }).write('a'),
  ],
  ['The file is larger than 1 MiB.', (_, response) => response.write(Buffer.alloc(MIB + 1))],
  [
    'The file is larger than 1 MiB once unpacked.',
    (_, response) => response.writeHead(200, gzipped).end(gzipSync(Buffer.alloc(MIB + 1))),
  ],
  [
    'The file is not gzip data, or is cut off.',
    (_, response) => response.writeHead(200, gzipped).end(gzipSync('list').subarray(0, -4)),
  ],
  [
    'The connection closed before the whole file had arrived (ECONNRESET).',
    (_, response) => response.writeHead(200, { 'content-length': 9 }).write('half', () => response.destroy()),
  ],
  [
    'The connection closed before the whole file had arrived (ECONNRESET).',
    (_, response) => response.write('half', () => response.destroy()),
  ],
  ['The answer is not valid HTTP (HPE_INVALID_CONSTANT).', ({ socket }) => socket.end('SSH-2.0\r\n')],
])('fails with "%s"', async (message, listener) => {
  await expect(text(new URL('?key=hunter2', await httpServer(listener)))).rejects.toMatchObject({
    name: DownloadError.name,
    message,
  });
});

it.each<[string, RequestListener]>([
  ['never answers', () => {}],
  ['never finishes', (_, response) => response.write('half')],
  [
    'never finishes a body of no declared length',
    ({ socket }) => socket.write('HTTP/1.0 200 OK\r\n\r\nhalf'),
  ],
])('gives up on a server that %s', async (_, listener) => {
  await expect(text(await httpServer(listener), { timeoutMs: 100 })).rejects.toThrow('took more than 0.1 s');
});

it("throws the reason of the caller's abort", async () => {
  const controller = new AbortController();
  const url = await httpServer(() => controller.abort(new Error('Stopped')));
  await expect(text(url, { signal: controller.signal })).rejects.toThrow('Stopped');
});

describe('the guard', () => {
  it.each([
    ['a literal', (url: URL) => url],
    ['a DNS answer', byName],
  ])('is asked about %s before connecting, also after a redirect', async (_, form) => {
    const listener = vi.fn<RequestListener>((_request, response) => response.end('list'));
    const target = form(await httpServer(listener));
    const refusal = /^The URL leads to (127\.0\.0\.1|::1)\./;
    await expect(text(target, { guard: () => false })).rejects.toThrow(refusal);
    const firstOnly = vi.fn().mockReturnValueOnce(true).mockReturnValue(false);
    await expect(text(await redirecting(target.href), { guard: firstOnly })).rejects.toThrow(refusal);
    expect(listener).not.toHaveBeenCalled();
    expect(await text(await redirecting(target.href))).toBe('list');
  });
});
