/** What the agent's firewalls cut, let pass and count. Each test has hosts of its own. */
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { FAMILIES, SERVER_ADDRESSES, type Family } from '@irdb/harness/network';
import { describe, expect } from 'vitest';
import { bystanders, ENFORCE, inBrackets, KINDS, listOf, OBSERVE, prefixes, type Host } from './host.js';
import { BOTH, NEITHER, testWith } from './test-with.js';

const QUIET = { isIntact: true, dropped: 0, observed: 0 };

const FLOOD = `
  const sockets = process.argv.slice(1).map((to) => [require('node:dgram').createSocket(to.includes(':') ? 'udp6' : 'udp4'), to]);
  setInterval(() => sockets.forEach(([socket, to]) => [1, 2, 3].forEach(() => socket.send('x', 9, to))), 1);
  setTimeout(() => console.log('sending'), 20);`;

describe.concurrent.each(KINDS)('%s', (kind) => {
  const test = testWith(kind);

  test('drops a listed client and no other, until it is taken off the list', async ({ host, firewall }) => {
    const other = await host.network.addClient();
    await firewall.load(listOf([]), ENFORCE);
    expect(await host.admits()).toEqual(BOTH);
    await firewall.patch({ added: prefixes(host.entries), removed: [] });
    expect(await Promise.all([host.admits(), host.admits(other)])).toEqual([NEITHER, BOTH]);
    await firewall.patch({ added: [], removed: prefixes(host.entries) });
    expect(await host.admits()).toEqual(BOTH);
    expect(await firewall.inspect()).toMatchObject({ isIntact: true });
  });

  test('drops all of a network and nothing beside it, as networks give way to each other', async ({
    host,
    firewall,
  }) => {
    const steps = [
      { list: ['0.0.0.0/0', '::/0'], isDropped: true },
      { list: ['128.0.0.0/1', '::/1'], isDropped: true },
      { list: ['198.51.100.2/31', '2001:db8:2::/47'], isDropped: false },
      { list: ['198.51.96.0/21', '2001:db8::/47'], isDropped: true },
      { list: ['198.51.100.1', '2001:db8:1::1'], isDropped: true },
    ];
    await firewall.load(listOf([]), ENFORCE);
    let removed: string[] = [];
    for (const { list, isDropped } of steps) {
      await firewall.patch({ added: prefixes(list), removed: prefixes(removed) });
      for (const family of FAMILIES) await host.receive(1, family);
      expect(await firewall.inspect(), list.join()).toEqual({ ...QUIET, dropped: isDropped ? 2 : 0 });
      removed = list;
    }
  });

  test("guards a container's published port", async ({ host, firewall }) => {
    const container = await host.network.addClient();
    const answer = (socket: Socket) => socket.once('data', () => socket.end('HTTP/1.0 200 OK\r\n\r\n'));
    await container.namespace.listen(answer, '::', 80);
    await container.namespace.configure(host.entries.map((entry) => `route add ${entry} dev server`));
    await host.sh(`echo 1 | tee /proc/sys/net/ipv4/ip_forward /proc/sys/net/ipv6/conf/all/forwarding
      $iptables -t nat -A PREROUTING -p tcp --dport 8080 -j DNAT --to ${container.addresses[4]}:80
      $ip6tables -t nat -A PREROUTING -p tcp --dport 8080 -j DNAT --to [${container.addresses[6]}]:80`);
    await firewall.load(listOf([]), ENFORCE);
    expect(await host.admits(host.client, 8080)).toEqual(BOTH);
    await firewall.load(listOf(host.entries), ENFORCE);
    expect(await host.admits(host.client, 8080)).toEqual(NEITHER);
  });

  test('lets a listed neighbour be found, and lets it reply', async ({ host, firewall }) => {
    const { namespace, addresses } = host.client;
    await host.network.server.configure(['link set dev client1 arp on']);
    await namespace.configure(['link set dev server address 02:00:00:00:00:02 arp on']);
    const port = await namespace.listen((socket) => socket.end('hello'), '::');
    await firewall.load(listOf(['0.0.0.0/0', '::/0']), ENFORCE);
    for (const family of FAMILIES) {
      const peer = `TCP:${inBrackets(addresses[family])}:${port},connect-timeout=10`;
      expect(await host.sh(`socat -u '${peer}' -`)).toBe('hello');
    }
    expect(await host.sh('curl -q -s -m 10 -w %{http_code} http://127.0.0.1')).toBe('200');
  });

  test('lets DHCP answer from a listed address', async ({ host, firewall }) => {
    await host.client.namespace.configure(['address add fe80::2/64 dev server nodad']);
    const seen = await host.witness();
    await firewall.load(listOf([host.client.addresses[4], 'fe80::/10']), ENFORCE);
    const fromLink = ',bind=[fe80::2%server]:547';
    await host.receive(1, 4, 68, ',bind=:67');
    await host.receive(1, 6, 546, fromLink);
    expect(await seen()).toEqual({ arrived: 2, passed: 2 });
    await host.receive(1, 4, 53, ',bind=:67');
    await host.receive(1, 6, 53, fromLink);
    expect(await seen()).toEqual({ arrived: 4, passed: 2 });
  });

  test("cuts a listed client's connection that is older than the tracking, but not a spared one's", async ({
    host,
    firewall,
  }) => {
    const echoes = () => Promise.all(FAMILIES.map((family) => echoFrom(host, family)));
    const [spared, listed] = [await echoes(), await echoes()];
    await firewall.load(listOf(host.entries), { ...ENFORCE, spared: prefixes(host.entries) });
    expect(await Promise.all(spared.map((isHeard) => isHeard(10_000)))).toEqual(BOTH);
    await firewall.adjust(ENFORCE);
    expect(await Promise.all(listed.map((isHeard) => isHeard(1000)))).toEqual(NEITHER);
  });

  test('spares an address from the list and from the bans', async ({ host, firewall }) => {
    const other = await host.network.addClient();
    const wide = ['198.51.100.0/24', '2001:db8::/32'];
    const bans = prefixes(host.entries).map((prefix) => ({ prefix, until: Infinity }));
    await firewall.load(listOf(wide), {
      ...ENFORCE,
      bans,
      spared: prefixes(Object.values(host.client.addresses)),
    });
    expect(await Promise.all([host.admits(), host.admits(other)])).toEqual([BOTH, NEITHER]);
    await firewall.adjust({ ...ENFORCE, spared: prefixes([other.addresses[4], other.subnet]) });
    expect(await Promise.all([host.admits(), host.admits(other)])).toEqual([NEITHER, BOTH]);
  });

  test('bans, and has the kernel end the ban', async ({ host, firewall, expect }) => {
    const banned = (until: number) => ({
      ...ENFORCE,
      bans: prefixes(host.entries).map((prefix) => ({ prefix, until })),
    });
    await firewall.load(listOf([]), banned(Date.now() - 1));
    expect(await host.admits()).toEqual(BOTH);
    await firewall.adjust(banned(Date.now() + 600_000));
    expect(await host.admits()).toEqual(NEITHER);
    const until = Date.now() + 2000;
    await firewall.adjust(banned(until));
    await expect.poll(() => host.admits(), { timeout: 20_000 }).toEqual(BOTH);
    expect(Date.now()).toBeGreaterThan(until - 50);
    expect(await firewall.inspect()).toMatchObject({ isIntact: true });
  });

  test('counts each packet once, in the mode that it met, and none of an earlier run', async ({
    host,
    firewall,
  }) => {
    const list = listOf(host.entries);
    const seen = await host.witness();
    await firewall.load(list, OBSERVE);
    await host.receive(2, 4);
    await host.receive(3, 6);
    await firewall.adjust(ENFORCE);
    await host.receive(7, 4);
    await firewall.load(list, ENFORCE);
    await host.receive(11, 6);
    expect(await firewall.inspect()).toEqual({ isIntact: true, dropped: 18, observed: 5 });
    expect(await firewall.inspect()).toEqual(QUIET);
    expect(await seen()).toEqual({ arrived: 23, passed: 5 });

    const next = await host.open();
    expect(await next.inspect()).toEqual({ ...QUIET, isIntact: false });
    await next.load(list, ENFORCE);
    await host.receive(1, 4);
    expect(await next.inspect()).toEqual({ ...QUIET, dropped: 1 });
  });

  test('lets nothing through, and misses no packet, while the list and the terms change', async ({
    host,
    firewall,
  }) => {
    const [wide, crowd] = [['198.51.100.0/25', '2001:db8:1::/48'], bystanders(5000)];
    const seen = await host.witness();
    await firewall.load(listOf(host.entries), ENFORCE);
    const flood = host.client.namespace.run(process.execPath, [
      '-e',
      FLOOD,
      ...Object.values(SERVER_ADDRESSES),
    ]);
    await flood.printed('stdout', /sending/);
    for (let round = 0; round < 3; round++) {
      await firewall.load(listOf([...crowd, ...wide]), ENFORCE);
      await firewall.patch({ added: prefixes(host.entries), removed: prefixes(wide) });
      await firewall.adjust({ ...ENFORCE, spared: prefixes([`203.0.113.${round}`]) });
    }
    await flood.stop();
    const { arrived, passed } = await seen();
    expect(arrived).toBeGreaterThan(100);
    expect(passed).toBe(0);
    expect(await firewall.inspect()).toEqual({ ...QUIET, dropped: arrived });
  });
});

/** The client connects, and echoes. The result has the host speak first, and tells whether the echo arrives. */
async function echoFrom(host: Host, family: Family): Promise<(waitMs: number) => Promise<boolean>> {
  let accept: (socket: Socket) => void;
  const accepted = new Promise<Socket>((resolve) => (accept = resolve));
  const port = await host.network.server.listen((socket) => accept(socket), '::');
  host.client.namespace.run('socat', [`TCP:${inBrackets(SERVER_ADDRESSES[family])}:${port}`, 'PIPE']);
  const socket = await accepted;
  return (waitMs) => {
    socket.write('?');
    return once(socket, 'data', { signal: AbortSignal.timeout(waitMs) }).then(
      () => true,
      () => false,
    );
  };
}
