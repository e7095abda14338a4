import { once } from 'node:events';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { finished } from 'node:stream/promises';
import { createClient, unwrap } from '@irdb/client';
import { bearer } from '@irdb/harness/credentials';
import type { Target } from '@irdb/harness/requests';
import { scatteredAddresses } from './addresses.js';
import type { Figure, Scenario } from './scenario.js';

const ENTRIES = 1_000_000;
const NAME = 'benchmark-feed';

/** A million entries arrive while two firewalls keep asking for their lists. */
export const FEED_REFRESH: Scenario = {
  name: 'Feed of a million entries',
  async measure(server) {
    const file = Buffer.from(`${scatteredAddresses(ENTRIES).join('\n')}\n`);
    const source = createServer((_request, response) => response.end(file)).listen(0, '127.0.0.1');
    try {
      await once(source, 'listening');
      return await measureRefresh(server, `http://127.0.0.1:${(source.address() as AddressInfo).port}/`);
    } finally {
      source.close();
    }
  },
};

async function measureRefresh(server: Target, url: string): Promise<Figure[]> {
  const admin = createClient({ url: server.url, token: server.credentials.adminToken });
  const at = ({ id }: { id: number }): { params: { path: { id: number } } } => ({ params: { path: { id } } });
  const feed = await unwrap(admin.POST('/api/v1/admin/feeds', { body: { name: NAME, url } }));
  const policy = await unwrap(
    admin.POST('/api/v1/admin/policies', { body: { name: NAME, threshold: 0.5, feed_ids: [feed.id] } }),
  );
  const consumer = await unwrap(
    admin.POST('/api/v1/admin/consumers', { body: { name: NAME, policy_id: policy.id } }),
  );
  const { token } = await unwrap(
    admin.POST('/api/v1/admin/tokens', { body: { kind: 'consumer', consumer_id: consumer.id } }),
  );

  const subscriber = new Firewall(server.url, token);
  const bystander = new Firewall(server.url, server.credentials.consumerToken);
  await Promise.all([subscriber.pull(), bystander.pull()]);
  const etagBefore = subscriber.etag;

  const began = performance.now();
  const refresh = unwrap(admin.POST('/api/v1/admin/feeds/{id}/refresh', at(feed))).then((refreshed) => {
    if (refreshed.entries !== ENTRIES)
      throw new Error(`The feed has ${refreshed.entries} entries. ${refreshed.last_error ?? ''}`);
    return performance.now() - began;
  });
  // The bystander goes on until the subscriber's new list has been built and sent.
  const subscribed = subscriber.pullThrough(refresh);
  const [refreshMs, subscriberMs, bystanderMs] = await Promise.all([
    refresh,
    subscribed,
    bystander.pullThrough(subscribed),
  ]);
  if (subscriber.etag === etagBefore) throw new Error('The pull did not show the feed.');

  await unwrap(admin.DELETE('/api/v1/admin/consumers/{id}', at(consumer)));
  await unwrap(admin.DELETE('/api/v1/admin/policies/{id}', at(policy)));
  await unwrap(admin.DELETE('/api/v1/admin/feeds/{id}', at(feed)));
  return [
    { unit: 'ms to refresh', value: refreshMs },
    { unit: 'longest pause in ms of its pulls', value: subscriberMs },
    { unit: 'longest pause in ms of other pulls', value: bystanderMs },
  ];
}

/** Pulls with `If-None-Match`, and drops what it gets: keeping it would stall this process, and be measured. */
class Firewall {
  etag = '';

  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  /** Returns how long the reply took to begin. */
  async pull(): Promise<number> {
    const began = performance.now();
    const headers = { ...bearer(this.token), ...(this.etag && { 'If-None-Match': this.etag }) };
    const [reply] = (await once(get(`${this.url}/api/v1/blocklist`, { headers }), 'response')) as [
      IncomingMessage,
    ];
    const pause = performance.now() - began;
    if (reply.statusCode !== 200 && reply.statusCode !== 304)
      throw new Error(`A pull got ${reply.statusCode}.`);
    this.etag = reply.headers.etag ?? '';
    await finished(reply.resume());
    return pause;
  }

  /** Pulls until `work` is over and then once more, and returns the longest pause. */
  async pullThrough(work: Promise<unknown>): Promise<number> {
    const over = new AbortController();
    void Promise.allSettled([work]).then(() => over.abort());
    let longest = 0;
    while (!over.signal.aborted) longest = Math.max(longest, await this.pull());
    return Math.max(longest, await this.pull());
  }
}
