import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { exchange, question, ZONE } from '../../../test/dns.js';
import { createLog } from '../../platform/logging/log.js';
import { readSettings } from '../../platform/settings/settings.js';
import { allowOnly } from './clients.js';
import { TcpServer } from './tcp.js';
import { createUdpServer } from './udp.js';

const log = createLog('silent');
const echo = { respond: (packet: Buffer) => (packet.length > 0 ? packet : undefined) };
const framed = (text: string) => String.fromCharCode(text.length >> 8, text.length & 255) + text;

async function serveTcp(limits = {}) {
  const tcp = new TcpServer(echo, (peer) => peer === '127.0.0.1', log, {
    idleMs: 60_000,
    connections: 10,
    ...limits,
  });
  await once(tcp.server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => tcp.close());
  return async (localAddress = '127.0.0.1') => {
    const accepted = once(tcp.server, 'connection');
    const socket = connect({
      host: '127.0.0.1',
      port: tcp.server.address().port,
      localAddress,
      noDelay: true,
    });
    onTestFinished(() => void socket.destroy());
    const closed = new Promise((resolve) => socket.on('error', () => undefined).on('close', resolve));
    let received = '';
    socket.setEncoding('latin1').on('data', (text) => (received += text));
    const [served] = await accepted;
    /** Resolves once the server has read it, so that two calls make two chunks. */
    const write = (text: string) => (socket.write(text, 'latin1'), once(served, 'data'));
    return { socket, served, closed, write, received: () => received };
  };
}

it('lets loopback and private networks ask by default', () => {
  const isAllowed = allowOnly(readSettings({}).DNS_ALLOW);
  const inside = [
    '127.9.9.9',
    '::1',
    '10.1.2.3',
    '172.31.0.1',
    '192.168.0.1',
    'fd00::1%eth0',
    '::ffff:10.0.0.1',
  ];
  const outside = ['192.0.2.1', '172.32.0.1', '100.64.0.1', '2001:db8::1', '::ffff:192.0.2.1', '::', ''];
  expect([...inside, ...outside, ...inside, ...outside].filter(isAllowed)).toEqual([...inside, ...inside]);
});

it('reads messages that are pipelined, split or empty', async () => {
  const client = await (await serveTcp())();
  const [first, second, long] = [framed('one'), framed('two'), framed('x'.repeat(300))];
  await client.write(first + framed('') + second + long.slice(0, 1));
  await client.write(long.slice(1, 100));
  client.socket.end(long.slice(100) + first, 'latin1');
  await client.closed;
  expect(client.received()).toBe(first + second + long + first);
});

it('hangs up on a client that completes no query', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const client = await (await serveTcp({ idleMs: 1000 }))();
  vi.advanceTimersByTime(900);
  await client.write(framed('one'));
  vi.advanceTimersByTime(900);
  await client.write('\0');
  expect(client.served.destroyed).toBe(false);
  vi.advanceTimersByTime(100);
  await client.closed;
});

it('makes room by closing the idlest connection, but not for a stranger', async () => {
  const open = await serveTcp({ connections: 2 });
  const [busy, idle] = [await open(), await open()];
  await busy.write(framed('one'));
  await (
    await open('127.0.0.9')
  ).closed;
  expect(idle.served.destroyed).toBe(false);
  await open();
  await idle.closed;
  expect(busy.served.destroyed).toBe(false);
});

it('stops reading from a client that takes no replies, until it does', async () => {
  const client = await (await serveTcp())();
  const flood = framed('x'.repeat(60_000)).repeat(300);
  client.socket.pause().write(flood, 'latin1');
  await once(client.served, 'pause');
  client.socket.resume();
  await vi.waitFor(() => expect(client.received().length).toBe(flood.length), { timeout: 10_000 });
});

it('goes on after a packet from port 0, a reply that cannot be sent, and a socket error', async () => {
  const udp = createUdpServer(4, echo, () => true, log).bind(0, '127.0.0.1');
  onTestFinished(() => void udp.close());
  const { port } = udp.address();
  udp.emit('message', question(ZONE), { address: '127.0.0.1', port: 0 });
  // Too long for a datagram.
  udp.emit('message', Buffer.alloc(70_000), { address: '127.0.0.1', port });
  udp.emit('error', new Error('recvmsg ENOMEM'));
  expect((await exchange(port, [question(ZONE)])).id).toBe(7);
});
