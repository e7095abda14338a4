import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bearer } from '@irdb/harness/credentials';
import { httpServer } from '@irdb/harness/fixtures';
import { Installation } from '@irdb/harness/installation';
import { Network } from '@irdb/harness/network';
import { report } from '@irdb/harness/requests';
import { expect, it, onTestFinished } from 'vitest';
import { unpackDebian } from './debian-packages.js';

const BOUNCER = 'crowdsec-firewall-bouncer';
const SOON = { timeout: 20_000, interval: 100 };

const configuration = (url: string, key: string) => `
mode: nftables
update_frequency: 200ms
log_mode: stdout
api_url: ${url}/compat/crowdsec/
api_key: ${key}
nftables:
  ipv4: { enabled: true, table: crowdsec, chain: crowdsec-chain }
  ipv6: { enabled: true, table: crowdsec6, chain: crowdsec6-chain }
prometheus: { enabled: false }
`;

/** IRDB, and a server with one client. `enforce` starts Debian's firewall bouncer on the server. */
async function setUp() {
  const installation = new Installation();
  onTestFinished(() => installation.remove());
  const network = await Network.create();
  onTestFinished(() => network.remove());
  const [binary, irdb, client] = await Promise.all([
    unpackDebian(BOUNCER).then((root) => join(root, 'usr/bin', BOUNCER)),
    installation.start(),
    network.addClient(),
  ]);
  await network.serve();
  const admin = async (path: string, body: object = {}, method = 'POST') => {
    const headers = { ...bearer(irdb.credentials.adminToken), 'Content-Type': 'application/json' };
    const response = await fetch(`${irdb.url}/api/v1/admin/${path}`, {
      method,
      headers,
      body: JSON.stringify(body),
    });
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text && JSON.parse(text);
  };
  const banned = async () =>
    (await network.server.run('nft', ['list', 'ruleset']).output())
      .match(/[\da-f.:]+(?= timeout)/g)
      ?.sort() ?? [];
  const enforce = async (url = irdb.url) => {
    const file = join(installation.directory, 'bouncer.yaml');
    await writeFile(file, configuration(await network.server.relay(url), irdb.credentials.consumerToken));
    network.server.run(binary, ['-c', file]);
  };
  return { installation, irdb, client, admin, banned, enforce };
}

it("keeps nftables level through Debian's firewall bouncer, also across a killed server", async () => {
  const { installation, irdb, client, admin, banned, enforce } = await setUp();
  const visitor = client.addresses[4];
  await report(irdb, '203.0.113.1');
  await enforce();
  await expect.poll(banned, SOON).toEqual(['203.0.113.1']);

  await report(irdb, visitor);
  await expect.poll(banned, SOON).toEqual([visitor, '203.0.113.1']);
  expect(await client.canConnect(4)).toBe(false);
  await admin(`ips/${visitor}/unban`);
  await expect.poll(banned, SOON).toEqual(['203.0.113.1']);
  expect(await client.canConnect(4)).toBe(true);

  await admin('ips/203.0.113.1/unban');
  await report(irdb, '203.0.113.2');
  await irdb.program.stop('SIGKILL');
  await installation.start({ env: { API_PORT: new URL(irdb.url).port } });
  await expect.poll(banned, SOON).toEqual(['203.0.113.2']);
  await admin('ips/203.0.113.2/unban');
  await expect.poll(banned, SOON).toEqual([]);
});

it('still refuses a banned address after its /24 is blocked, and refuses a reported IPv6 address', async () => {
  const { irdb, client, admin, banned, enforce } = await setUp();
  const { 4: visitor, 6: visitor6 } = client.addresses;
  await admin(`ips/${visitor}/ban`);
  await enforce();
  await expect.poll(banned, SOON).toEqual([visitor]);
  expect(await client.canConnect(6)).toBe(true);

  // The bouncer takes a network for its first address.
  const [first, first6] = ['198.51.100.0', client.subnet.replace('/64', '')];
  const { id } = await admin('blocks', { cidr: `${first}/24`, reason: 'A test' });
  await report(irdb, visitor6);
  await expect.poll(banned, SOON).toEqual([first, visitor, first6, visitor6]);
  expect([await client.canConnect(4), await client.canConnect(6)]).toEqual([false, false]);

  // Deleting the network must not lift a ban on that address. Two more polls get the ban's repeat out of the way.
  await admin(`ips/${first}/ban`);
  await report(irdb, '203.0.113.1');
  await expect.poll(banned, SOON).toContain('203.0.113.1');
  await admin('ips/203.0.113.1/unban');
  await expect.poll(banned, SOON).not.toContain('203.0.113.1');
  await admin(`blocks/${id}`, {}, 'DELETE');
  await admin(`ips/${visitor6}/unban`);
  await expect.poll(banned, SOON).toEqual([first, visitor]);
  expect(await client.canConnect(6)).toBe(true);
});

it('lets an allowlisted address in, though a proxy has lost the reply that said so', async () => {
  const { irdb, client, admin, banned, enforce } = await setUp();
  const visitor = client.addresses[4];
  let hasLost = false;
  const proxy = await httpServer(async ({ url, headers }, response) => {
    const reply = await fetch(irdb.url + url, { headers: { 'x-api-key': headers['x-api-key'] } });
    const text = await reply.text();
    const isLost = !hasLost && JSON.parse(text).deleted.length > 0;
    hasLost ||= isLost;
    response.writeHead(isLost ? 502 : 200).end(isLost ? '' : text);
  });
  await admin(`ips/${visitor}/ban`);
  await enforce(proxy.href);
  await expect.poll(banned, SOON).toEqual([visitor]);
  await admin('allowlist', { cidr: visitor, reason: 'A test' });
  await expect.poll(banned, SOON).toEqual([]);
  expect(hasLost).toBe(true);
  expect(await client.canConnect(4)).toBe(true);
});
