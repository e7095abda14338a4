import { createClient, unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import type { SampleHosts } from './hosts.js';
import { SOURCES, Traffic } from './traffic.js';

export const DAYS = 7;
export const DAY_MS = 86_400_000;
const HOUR_MS = DAY_MS / 24;

export interface Stage {
  readonly url: string;
  /** An admin token. */
  readonly token: string;
  readonly feedsUrl: string;
  readonly clock: { time: number };
  /** They join for the last day. */
  readonly hosts: SampleHosts | undefined;
}

/** Sets up a small site and plays a week at it, moving the clock up to the present. */
export async function playHistory({ url, token, feedsUrl, clock, hosts }: Stage): Promise<void> {
  const admin = createClient({ url, token });
  const clientFor = async (body: Schemas['NewToken']): Promise<IrdbClient> =>
    createClient({ url, token: (await unwrap(admin.POST('/api/v1/admin/tokens', { body }))).token });

  await removeQuickstart(admin);
  const smallPolicyId = await subscribe(admin, feedsUrl);
  const reporters = [];
  for (const source of SOURCES) {
    const { perHour, categories, ...body } = source;
    const { id } = await unwrap(admin.POST('/api/v1/admin/reporters', { body }));
    reporters.push({ source, client: await clientFor({ kind: 'reporter', reporter_id: id }) });
  }
  const consumers = [];
  for (const [name, policyId] of [
    ['branch-router', smallPolicyId],
    ['edge-nftables', 2],
    ['haproxy', 3],
  ] as const) {
    const { id } = await unwrap(
      admin.POST('/api/v1/admin/consumers', { body: { name, policy_id: policyId } }),
    );
    consumers.push(await clientFor({ kind: 'consumer', consumer_id: id }));
  }

  const traffic = new Traffic();
  for (let hour = 1; hour <= DAYS * 24; hour++) {
    clock.time += HOUR_MS;
    await Promise.all(
      reporters.map(({ source, client }) =>
        unwrap(client.POST('/api/v1/report/batch', { body: { reports: traffic.hourOf(source, hour) } })),
      ),
    );
    // The first firewall goes quiet on the fifth day.
    for (const client of hour % 24 === 0 ? consumers.slice(hour > 5 * 24 ? 1 : 0) : []) {
      await unwrap(client.GET('/api/v1/blocklist', { parseAs: 'text' }));
    }
    if (hour === (DAYS - 1) * 24) await hosts?.join(url, admin);
    await hosts?.beat(url, clock.time, HOUR_MS);
    if (hour === DAYS * 24 - 5) await intervene(admin, clock.time);
  }
  for (const name of ['recompute-scores', 'prune-reports', 'refresh-feeds']) {
    await unwrap(admin.POST('/api/v1/admin/jobs/trigger/{name}', { params: { path: { name } } }));
  }
}

async function removeQuickstart(admin: IrdbClient): Promise<void> {
  const first = { params: { path: { id: 1 } } };
  await unwrap(admin.DELETE('/api/v1/admin/reporters/{id}', first));
  await unwrap(admin.DELETE('/api/v1/admin/consumers/{id}', first));
}

/** Adds the feeds and a policy for a small firewall, and returns that policy's id. */
async function subscribe(admin: IrdbClient, feedsUrl: string): Promise<number> {
  const add = async (name: string, file: string, target: 'blocklist' | 'allowlist'): Promise<number> =>
    (await unwrap(admin.POST('/api/v1/admin/feeds', { body: { name, url: `${feedsUrl}/${file}`, target } })))
      .id;
  const networks = await add('Sample bad networks', 'networks.txt', 'blocklist');
  const retired = await add('Sample retired list', 'retired.txt', 'blocklist');
  await add('Sample uptime probes', 'monitoring.txt', 'allowlist');

  await unwrap(
    admin.PATCH('/api/v1/admin/policies/{id}', {
      params: { path: { id: 1 } },
      body: { feed_ids: [networks, retired] },
    }),
  );
  const body = { name: 'small-router', description: 'The worst 1,000', threshold: 0.5, max_entries: 1000 };
  return (await unwrap(admin.POST('/api/v1/admin/policies', { body }))).id;
}

/** What an operator might have done. */
async function intervene(admin: IrdbClient, now: number): Promise<void> {
  const expiresAt = new Date(now + 3 * DAY_MS).toISOString();
  for (const body of [
    { cidr: '192.0.2.0/25', reason: 'Credential stuffing from the whole range', expires_at: expiresAt },
    { cidr: '2001:db8:bad::/48', reason: 'Hosts phishing kits' },
  ]) {
    await unwrap(admin.POST('/api/v1/admin/blocks', { body }));
  }
  for (const body of [
    { cidr: '192.0.2.10', reason: 'Office VPN' },
    { cidr: '198.51.100.9', reason: 'Contracted vulnerability scanner', expires_at: expiresAt },
  ]) {
    await unwrap(admin.POST('/api/v1/admin/allowlist', { body }));
  }
  await unwrap(admin.POST('/api/v1/admin/ips/{ip}/ban', { params: { path: { ip: '203.0.113.48' } } }));
  await unwrap(admin.POST('/api/v1/admin/ips/{ip}/unban', { params: { path: { ip: '198.51.100.13' } } }));
}
