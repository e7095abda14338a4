/** Each wrapper with its real tool, judged by what two clients get. The tests of a wrapper build on each other. */
import { existsSync, readFileSync } from 'node:fs';
import { FAMILIES, type Client } from '@irdb/harness/network';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { GUARDS } from './guards.js';
import { Host } from './host.js';

const IN_TURN = { concurrent: false };

// A dropped connection takes a timeout to show, so the four hosts do their waiting side by side.
describe.concurrent.each(GUARDS)('$wrapper', (guard) => {
  let host: Host;
  let first: Client;
  let second: Client;

  beforeAll(async () => {
    host = await Host.create(guard.wrapper);
    first = await host.network.addClient();
    second = await host.network.addClient();
    await guard.start(host);
  });
  afterAll(() => host.remove());

  const entriesOf = (client: Client) => [client.addresses[4], client.subnet];

  /** Waits, because nginx goes on with its old workers for a moment. */
  function expectRefused(...refused: Client[]) {
    const clients = [first, second];
    const wanted = clients.flatMap((client) =>
      FAMILIES.map(() => (refused.includes(client) ? guard.refusal : 200)),
    );
    return vi.waitFor(async () => {
      const visits = clients.flatMap((client) => FAMILIES.map((family) => client.get(family)));
      expect(await Promise.all(visits)).toEqual(wanted);
    }, 20_000);
  }

  test('a listed client is refused in both families, and another gets through', IN_TURN, async () => {
    expect(await host.load(entriesOf(first))).toBe('Loaded 2 entries.\n');
    await expectRefused(first);
  });

  test('an unchanged list is not loaded again', IN_TURN, async () => {
    expect(await host.pull().output()).toBe('The list has not changed.\n');
    expect(host.irdb.requests.at(-1)).toHaveProperty('if-none-match');
  });

  test('a list that went out of force comes back, even while IRDB is down', IN_TURN, async () => {
    await guard.lose(host);
    await expectRefused();

    host.irdb.reply = (response) => response.writeHead(503).end();
    const pull = host.pull();
    expect(await pull.exited).toBe(1);
    expect(pull.stdout).toBe('Restored the saved list.\n');
    await expectRefused(first);
  });

  test('a failed load keeps the old list, and the next run makes up for it', IN_TURN, async () => {
    const files = () => ['irdb.conf', 'irdb.map'].map((name) => host.path(name)).filter(existsSync);
    const contents = () => files().map((path) => readFileSync(path, 'utf8'));
    const before = contents();

    host.irdb.publish(['198.51.100.2/31', '2001:db8:2::/47']);
    expect(await guard.failToLoad(host)).toContain('The new list could not be loaded.');
    expect(contents()).toEqual(before);
    await expectRefused(first);

    expect(await host.pull().output()).toBe('Loaded 2 entries.\n');
    await expectRefused(second);
  });

  test(
    "the loop follows a list that outgrows ipset's default size, and then turns empty",
    IN_TURN,
    async () => {
      const loop = host.pull(['--loop']);
      await vi.waitUntil(() => host.irdb.isWaitedOn, 20_000);

      const many = Array.from(
        { length: 66_000 },
        (_, n) => `198.${18 + (n >> 16)}.${(n >> 8) & 255}.${n & 255}`,
      );
      host.irdb.publish([...many, first.addresses[4], first.addresses[6]]);
      await loop.printed('stdout', /Loaded 66002 entries/);
      await expectRefused(first);

      host.irdb.publish([]);
      await loop.printed('stdout', /Loaded 0 entries/);
      await expectRefused();

      await loop.stop();
      expect(loop.stdout + loop.stderr).toBe('Loaded 66002 entries.\nLoaded 0 entries.\n');
    },
  );

  if (guard.wrapper === 'iptables') {
    test('all these loads left no rule twice, and no spare set', IN_TURN, async () => {
      for (const tool of ['iptables-save', 'ip6tables-save']) {
        const rules = (await host.run(tool)).match(/^-A .*/gm);
        expect(rules).toEqual([...new Set(rules)]);
      }
      expect(await host.run('ipset', 'list', '-name')).not.toContain('-new');
    });
  }

  if (guard.wrapper === 'nginx') {
    test('a file that nginx does not include is an error', IN_TURN, async () => {
      host.irdb.publish(entriesOf(first));
      const pull = host.pull([], { IRDB_NGINX_FILE: host.path('elsewhere.conf') });
      expect(await pull.exited).toBe(1);
      expect(pull.stderr).toMatch(/does not include .*elsewhere\.conf/);
    });
  }
});
