/** What the kernel holds after changes, damage and failures. Each test has hosts of its own. */
import { contains, formatPrefix, truncate, type Prefix } from '@irdb/addresses';
import { describe, expect } from 'vitest';
import { removeFirewalls } from '../../../apps/agent/src/firewall/open.js';
import { bystanders, ENFORCE, KINDS, listOf, prefixes } from './host.js';
import { kernelList } from './kernel-list.js';
import { BOTH, NEITHER, testWith } from './test-with.js';

const nftSet = (start: string) => `$(nft --terse list ruleset | grep -o -m 1 '${start}\\w*')`;
const DAMAGE = {
  nftables: [
    'nft flush ruleset',
    'nft delete table inet irdb_agent',
    'nft flush table inet irdb_agent',
    'nft flush chain inet irdb_agent verdict',
    'nft insert rule inet irdb_agent prerouting accept',
    "nft 'add table inet irdb_agent { flags dormant; }'",
    `nft 'flush chain inet irdb_agent prerouting; delete chain inet irdb_agent prerouting
      add chain inet irdb_agent prerouting { type filter hook input priority 7; }'`,
    ...['list4', 'list6', 'spared4'].map((set) => `nft flush set inet irdb_agent ${nftSet(set)}`),
  ],
  ipset: [
    '$iptables -t mangle -F',
    '$ip6tables -t mangle -F PREROUTING',
    '$iptables -t mangle -F irdb-agent-verdict',
    '$iptables -t mangle -I irdb-agent-prerouting -j RETURN',
    'for tool in $iptables $ip6tables; do $tool -t mangle -F; $tool -t mangle -X; done; ipset destroy',
    'ipset flush',
    ...['list6', 'spared4', 'enforced4'].map((set) => `ipset flush irdb-agent-${set}`),
  ],
};
const BACKUP = {
  nftables: { save: 'echo flush ruleset; nft list ruleset', restore: 'nft -f -' },
  ipset: { save: 'ipset save', restore: 'ipset flush; ipset -exist restore' },
};

describe.concurrent.each(KINDS)('%s', (kind) => {
  const test = testWith(kind);
  const name = kind === 'nftables' ? kind : 'ipset';

  test('holds exactly the list after each of many random changes', async ({ host, firewall }) => {
    const random = seeded(16);
    let list: Prefix[] = [];
    await firewall.load(new Set(list), ENFORCE);
    for (let step = 0; step < 30; step++) {
      const added = Array.from({ length: random(8) }, () => randomPrefix(random)).filter(
        (prefix, index, all) => !all.slice(0, index).some((other) => overlap(prefix, other)),
      );
      const removed = list.filter((old) => random(6) === 0 || added.some((prefix) => overlap(prefix, old)));
      list = [...list.filter((old) => !removed.includes(old)), ...added];
      if (random(10) === 0) await firewall.load(new Set(list), ENFORCE);
      else await firewall.patch({ added, removed });
      if (random(5) === 0) await firewall.adjust({ ...ENFORCE, spared: added });
      expect(await kernelList(host), `step ${step}`).toEqual(list.map(formatPrefix).sort());
    }
    expect(await firewall.inspect()).toMatchObject({ isIntact: true });
  });

  test('keeps an entry that one change both removes and adds, and is not misled by a listed canary', async ({
    host,
    firewall,
  }) => {
    const list = [...host.entries, '255.255.255.255'];
    await firewall.load(listOf(list), ENFORCE);
    await firewall.patch({ added: prefixes(host.entries), removed: prefixes(list) });
    expect(await kernelList(host)).toEqual(host.entries);
    expect(await firewall.inspect()).toMatchObject({ isIntact: true });
  });

  test('takes more than 65,536 entries, in a load and in a patch', async ({ host, firewall }) => {
    const all = bystanders(80_000);
    await firewall.load(listOf(all.slice(0, 75_000)), ENFORCE);
    await firewall.patch({ added: prefixes(all.slice(75_000)), removed: prefixes(all.slice(0, 3000)) });
    expect((await kernelList(host)).join()).toBe(all.slice(3000).sort().join());
  });

  test('notices damage, also after a patch, and mends it with a load', async ({ host, firewall }) => {
    const [list, terms] = [listOf(host.entries), { ...ENFORCE, spared: prefixes(['203.0.113.1']) }];
    await firewall.load(list, terms);
    for (const damage of DAMAGE[name]) {
      await host.sh(damage);
      await firewall
        .patch({ added: prefixes(['203.0.113.2', '3fff::/64']), removed: [] })
        .catch(() => undefined);
      expect(await firewall.inspect(), damage).toMatchObject({ isIntact: false });
      await firewall.load(list, terms);
      await host.receive(1, 4);
      await host.receive(1, 6);
      expect(await firewall.inspect(), damage).toEqual({ isIntact: true, dropped: 2, observed: 0 });
    }
  });

  test('notices an older state that was restored from a file, and counts nothing again', async ({
    host,
    firewall,
  }) => {
    await firewall.load(listOf(host.entries), ENFORCE);
    await host.receive(5, 4);
    const saved = await host.sh(BACKUP[name].save);
    await firewall.patch({ added: [], removed: prefixes(host.entries) });
    expect(await firewall.inspect()).toEqual({ isIntact: true, dropped: 5, observed: 0 });
    await host.sh(BACKUP[name].restore, saved);
    expect(await firewall.inspect()).toEqual({ isIntact: false, dropped: 0, observed: 0 });
    await firewall.load(listOf([]), ENFORCE);
    expect(await firewall.inspect()).toEqual({ isIntact: true, dropped: 0, observed: 0 });
    expect(await host.admits()).toEqual(BOTH);
  });

  test('keeps the old list if a load fails midway, and clears up with the next', async ({
    host,
    firewall,
  }) => {
    await firewall.load(listOf(host.entries), ENFORCE);
    let calls = 0;
    host.tamper = (command) => (++calls > (name === 'nftables' ? 4 : 1) ? ['false'] : command);
    await expect(firewall.load(listOf(bystanders(30_000)), ENFORCE)).rejects.toThrow('exit status 1');
    host.tamper = (command) => command;
    expect((await kernelList(host)).length).toBeGreaterThan(1000);
    expect(await host.admits()).toEqual(NEITHER);
    await expect(firewall.adjust(ENFORCE)).rejects.toThrow('needs a whole list');

    await (await host.open()).load(listOf(['203.0.113.1']), ENFORCE);
    expect(await kernelList(host)).toEqual(['203.0.113.1']);
  });

  test("leaves the administrator's rules in force, and nothing of its own behind", async ({
    host,
    firewall,
  }) => {
    await host.sh(`ipset create irdb4 hash:net; nft add table inet irdb
      for tool in $iptables $ip6tables; do
        $tool -t mangle -A PREROUTING -p tcp --dport 81 -j DROP; $tool -t mangle -A POSTROUTING -j ACCEPT
      done`);
    await host.network.serve(81);
    const state = async () => (await host.dump()).replace(/^#.*|\[\d+:\d+\]|packets \d+ bytes \d+/gm, '');
    const before = await state();
    await firewall.load(listOf(host.entries), { ...ENFORCE, spared: prefixes(host.entries) });
    expect(await Promise.all([host.admits(), host.admits(host.client, 81)])).toEqual([BOTH, NEITHER]);
    await firewall.remove();
    expect(await state()).toBe(before);
    await firewall.remove();
    expect(await firewall.inspect()).toMatchObject({ isIntact: false });
  });

  test('says that it needs root', async ({ host }) => {
    host.capabilities = '+chown';
    await expect(host.open()).rejects.toThrow('needs root');
    await expect(removeFirewalls(host.run)).rejects.toThrow('needs root');
  });
});

describe.concurrent('choosing a firewall', () => {
  const test = testWith('ipset-legacy');
  const without = (tools: RegExp, standIn: string) => (command: string[]) =>
    tools.test(command[0] ?? '') ? [standIn] : command;

  test('moves to nftables once that is installed, and takes the old rules out after the first load', async ({
    host,
    firewall,
  }) => {
    await firewall.load(listOf(host.entries), ENFORCE);
    host.kind = 'nftables';
    const next = await host.open();
    expect([firewall.name, next.name]).toEqual(['ipset', 'nftables']);
    expect(await host.admits()).toEqual(NEITHER);
    await next.load(listOf([]), ENFORCE);
    expect(await host.dump()).not.toContain('irdb-agent');
  });

  test('moves to ipset if nft fails, and takes the table out once it can', async ({ host }) => {
    host.kind = 'nftables';
    await (await host.open()).load(listOf(host.entries), ENFORCE);
    host.tamper = without(/^nft$/, 'false');
    const next = await host.open();
    expect(next.name).toBe('ipset');
    await next.load(listOf([]), ENFORCE);
    host.tamper = (command) => command;
    await next.load(listOf([]), ENFORCE);
    expect(await host.dump()).not.toContain('irdb_agent');
  });

  test('removes both kinds, and is content if neither is installed', async ({ host, firewall }) => {
    await firewall.load(listOf(host.entries), ENFORCE);
    await host.sh('nft add table inet irdb_agent');
    host.kind = 'nftables';
    await removeFirewalls(host.run);
    expect(await host.dump()).not.toContain('irdb');
    host.tamper = without(/./, 'absent');
    await removeFirewalls(host.run);
    await expect(host.open()).rejects.toThrow('Install nftables');
  });

  test('guards IPv4 if ip6tables fails, and minds that only while the host has IPv6', async ({
    host,
    firewall,
  }) => {
    const disableIpv6 = (flag: number) => host.sh(`echo ${flag} >/proc/sys/net/ipv6/conf/all/disable_ipv6`);
    host.tamper = without(/^ip6tables/, 'absent');
    await expect(firewall.load(listOf(host.entries), ENFORCE)).rejects.toThrow('Only IPv4');
    expect(await host.admits()).toEqual([false, true]);
    await disableIpv6(1);
    await firewall.load(listOf([]), ENFORCE);
    await firewall.patch({ added: prefixes(host.entries), removed: [] });
    await firewall.adjust(ENFORCE);
    expect(await host.client.canConnect(4)).toBe(false);
    expect(await firewall.inspect()).toMatchObject({ isIntact: true });
    await disableIpv6(0);
    expect(await firewall.inspect()).toMatchObject({ isIntact: false });
  });
});

/** Whole numbers below a limit, the same ones on every run. */
function seeded(seed: number): (limit: number) => number {
  return (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
}

/** From so few addresses that they often overlap. */
function randomPrefix(random: (limit: number) => number): Prefix {
  const address: Prefix =
    random(2) === 0
      ? { family: 4, length: 32, words: [0xcb007000 + random(512), 0, 0, 0] }
      : { family: 6, length: 128, words: [0x20010db8, random(64), 0, random(4)] };
  const lengths = address.family === 4 ? [32, 32, 24 + random(8)] : [128, 64, 60 + random(68)];
  return truncate(address, lengths[random(3)] ?? 128);
}

function overlap(a: Prefix, b: Prefix): boolean {
  return contains(a, b) || contains(b, a);
}
