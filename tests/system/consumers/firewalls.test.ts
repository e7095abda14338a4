/** What the two firewall wrappers cut and what they let pass. Each test has hosts of its own. */
import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import type { Socket } from 'node:net';
import { FAMILIES, SERVER_ADDRESSES, type Client, type Family } from '@irdb/harness/network';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withFailing } from './guards.js';
import { Host } from './host.js';

async function guarded(wrapper: string) {
  const host = await Host.create(wrapper);
  onTestFinished(() => host.remove());
  const client = await host.network.addClient();
  await host.network.serve();
  return { host, client, entries: [client.addresses[4], client.subnet] };
}

const visits = (client: Client) => Promise.all(FAMILIES.map((family) => client.get(family)));

/** Puts the rules that the first release made around the sets that are there. */
const EARLIER_RULES = {
  nftables: `nft 'flush table inet irdb; delete chain inet irdb prerouting; delete chain inet irdb postrouting
    add chain inet irdb prerouting { type filter hook prerouting priority raw; }
    add rule inet irdb prerouting iif lo accept comment "list '"$(cat "$0")"'"
    add rule inet irdb prerouting ip saddr @addresses4 drop
    add rule inet irdb prerouting ip6 saddr & ffff:ffff:ffff:ffff:: @subnets6 drop'`,
  iptables: `for tool in iptables ip6tables; do $tool -t mangle -F && $tool -t mangle -X; done &&
    iptables -t raw -I PREROUTING ! -i lo -m set --match-set irdb4 src -j DROP &&
    ip6tables -t raw -I PREROUTING ! -i lo -m set --match-set irdb6 src -j DROP`,
};
const FLUSH = { nftables: 'nft flush ruleset', iptables: 'iptables -t mangle -F; ip6tables -t mangle -F' };

describe.each(['nftables', 'iptables'] as const)('%s', (wrapper) => {
  /** IRDB runs on the client, whose addresses are listed. */
  async function listingIrdb(family: Family) {
    const { host, client, entries } = await guarded(wrapper);
    const env = { IRDB_URL: await host.irdb.listenIn(client.namespace, client.addresses[family]) };
    await host.load(entries);
    return { host, client, pull: () => host.pull([], env).output() };
  }

  test.each(FAMILIES)(
    'goes on pulling over IPv%i from an IRDB that is listed, also after a flush',
    async (family) => {
      const { host, client, pull } = await listingIrdb(family);
      expect(await pull()).toBe('The list has not changed.\n');
      await host.run('sh', '-c', FLUSH[wrapper]);
      expect(await pull()).toBe('Restored the saved list.\nThe list has not changed.\n');
      expect(await visits(client)).toEqual(['refused', 'refused']);
    },
  );

  test('finds a listed IRDB on its own link by neighbour discovery', async () => {
    const { host, client, pull } = await listingIrdb(6);
    await host.network.server.configure(['link set dev client1 arp on', 'neighbour flush all']);
    await client.namespace.configure([
      'link set dev server address 02:00:00:00:00:02 arp on',
      'neighbour flush all',
    ]);
    expect(await pull()).toBe('The list has not changed.\n');
  });

  test.each([
    [4, 'its saved list'],
    [6, 'its saved list'],
    [4, 'no saved list'],
  ] as const)(
    'frees a host that an earlier wrapper had cut off over IPv%i, with %s',
    async (family, state) => {
      const { host, client, pull } = await listingIrdb(family);
      const digest = host.path(`state/${wrapper}/list.sha256`);
      await host.run('sh', '-c', EARLIER_RULES[wrapper], digest);
      if (state === 'no saved list') await rm(digest);
      await pull();
      expect(await visits(client)).toEqual(['refused', 'refused']);
      host.irdb.publish([]);
      expect(await pull()).toBe('Loaded 0 entries.\n');
      expect(await visits(client)).toEqual([200, 200]);
    },
  );

  test.each(['before', 'after'])(
    'cuts the connections that a listed client opened %s the first load',
    async (when) => {
      const { host, client, entries } = await guarded(wrapper);
      if (when === 'after') await host.load([]);
      const heard = await Promise.all(FAMILIES.map((family) => echoFrom(host, client, family)));
      expect(await Promise.all(heard.map((isHeard) => isHeard()))).toEqual([true, true]);
      await host.load(entries);
      expect(await Promise.all(heard.map((isHeard) => isHeard()))).toEqual([false, false]);
    },
  );
});

/** The client connects, and echoes. The result has the server speak first, and tells whether the echo arrives. */
async function echoFrom(host: Host, client: Client, family: Family): Promise<() => Promise<boolean>> {
  let accept: (socket: Socket) => void;
  const accepted = new Promise<Socket>((resolve) => (accept = resolve));
  const port = await host.network.server.listen((socket) => accept(socket), '::');
  const address = family === 4 ? SERVER_ADDRESSES[4] : `[${SERVER_ADDRESSES[6]}]`;
  client.namespace.run('socat', [`TCP${family}:${address}:${port}`, 'PIPE']);
  const socket = await accepted;
  return () => {
    socket.write('?');
    return once(socket, 'data', { signal: AbortSignal.timeout(1500) }).then(
      () => true,
      () => false,
    );
  };
}

describe('when ip6tables fails, iptables', () => {
  test('blocks IPv4, says so, and catches up on IPv6 later', async () => {
    const { host, client, entries } = await guarded('iptables');
    const env = await withFailing(host, 'ip6tables', '*');
    host.irdb.publish(entries);
    for (const stdout of ['Loaded 2 entries.\n', 'The list has not changed.\n']) {
      const pull = host.pull([], env);
      expect(await pull.exited).toBe(1);
      expect(pull).toMatchObject({ stdout, stderr: expect.stringContaining('only IPv4') });
    }
    expect(await visits(client)).toEqual(['refused', 200]);
    await host.pull().output();
    expect(await visits(client)).toEqual(['refused', 'refused']);
  });

  test('works without a word on a host that has no IPv6', async () => {
    const { host, client, entries } = await guarded('iptables');
    await host.run('sh', '-c', 'echo 1 >/proc/sys/net/ipv6/conf/all/disable_ipv6');
    await withFailing(host, 'ip6tables', '*');
    host.irdb.publish(entries);
    const pull = host.pull([], await withFailing(host, 'ipset', '*inet6*'));
    expect((await pull.output()) + pull.stderr).toBe('Loaded 2 entries.\n');
    expect(await client.get(4)).toBe('refused');
  });
});
