import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

/** More than the kernel's buffers hold, so the sending can't end unless the server reads. */
const BODY = Buffer.alloc(24 * 1024 * 1024, ' ');

/**
 * Sends a large request with `Connection: close`, and reads only when all of it is out, as Python's urllib does.
 * Fails if the server resets the connection before that.
 */
export async function sendWholeThenRead(
  url: string,
  request: string,
  { headers = [] as readonly string[], isChunked = false } = {},
): Promise<{ status: number; headers: Record<string, string> }> {
  const { hostname, port, host } = new URL(url);
  const socket = connect({ host: hostname, port: Number(port), allowHalfOpen: true }).pause();
  const framing = isChunked ? 'Transfer-Encoding: chunked' : `Content-Length: ${BODY.length}`;
  const head = [`${request} HTTP/1.1`, `Host: ${host}`, 'Connection: close', framing, ...headers];
  await new Promise((resolve, reject) => {
    socket.on('error', reject).write(`${head.join('\r\n')}\r\n\r\n`);
    if (isChunked) socket.write(`${BODY.length.toString(16)}\r\n`);
    socket.write(BODY);
    socket.write(isChunked ? '\r\n0\r\n\r\n' : '', (error) => (error ? reject(error) : resolve(undefined)));
  });
  const [first = '', ...lines] = (await text(socket)).replace(/\r\n\r\n.*/s, '').split('\r\n');
  socket.destroy();
  const pairs = lines.map((line) => line.toLowerCase().split(': ') as [string, string]);
  return { status: Number(first.split(' ')[1]), headers: Object.fromEntries(pairs) };
}
