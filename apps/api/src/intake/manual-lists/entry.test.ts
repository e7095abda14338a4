import { afterEach, describe, expect, it } from 'vitest';
import { HOUR, useTestApi } from '../../../test/test-api.js';

const api = useTestApi();

const add = (collection: string, cidr: string, fields = {}) =>
  api.create(collection, { cidr, reason: 'Testing', ...fields });

afterEach(async () => {
  for (const collection of ['blocks', 'allowlist']) {
    const { items } = (await api.admin('GET', `${collection}?include_expired=true`)).body;
    for (const { id } of items) await api.admin('DELETE', `${collection}/${id}`);
  }
});

describe.each(['blocks', 'allowlist'])('%s', (collection) => {
  const post = (cidr: string, fields = {}) =>
    api.admin('POST', collection, { cidr, reason: 'Testing', ...fields });
  const listed = async (query: Record<string, string> = {}) =>
    (await api.admin('GET', `${collection}?${new URLSearchParams(query)}`)).body.items.map(
      ({ cidr }) => cidr,
    );

  it.each([
    ['203.0.113.42', '203.0.113.42'],
    ['203.0.113.42/32', '203.0.113.42'],
    ['203.0.113.0/24', '203.0.113.0/24'],
    ['2001:db8::1/128', '2001:db8::1'],
  ])('takes %s as it is', async (given, cidr) => {
    expect(await add(collection, given)).toEqual({
      id: expect.any(Number),
      cidr,
      reason: 'Testing',
      created_at: api.clock.in(0),
      expires_at: null,
    });
  });

  it.each([
    ['203.0.113.55/24', '203.0.113.0/24'],
    ['2001:DB8::1', '2001:db8::1'],
    ['::ffff:203.0.113.42', '203.0.113.42'],
    ['::ffff:203.0.113.0/120', '203.0.113.0/24'],
  ])('says that it normalised %s', async (given, cidr) => {
    expect(await add(collection, given)).toMatchObject({ cidr, normalized_from: given });
  });

  it.each([
    { cidr: '203.0.113.0/33' },
    { cidr: '203.0.113.42 ' },
    { cidr: 'fe80::1%eth0' },
    { reason: ' ' },
    { reason: 'x'.repeat(1001) },
    { expires_at: '2020-01-01T00:00:00Z' },
    { expires_at: '2030-01-01 00:00' },
  ])('refuses a bad field (%#)', async (fields) => {
    const reply = await post('203.0.113.42', fields);
    expect(reply.status).toBe(400);
    expect(Object.keys(reply.body.details)).toEqual(Object.keys(fields));
  });

  it('points to the entry that has a prefix, and replaces it once it has expired', async () => {
    const { id } = await add(collection, '203.0.113.0/24', { expires_at: api.clock.in(HOUR) });
    expect(await post('203.0.113.9/24')).toMatchObject({
      status: 409,
      body: { error: 'already_exists', id },
    });

    api.clock.advance(HOUR);
    const successor = await add(collection, '203.0.113.0/24', { reason: 'Again' });
    expect((await api.admin('GET', `${collection}?include_expired=true`)).body.items).toEqual([successor]);
    expect(await post('203.0.113.0/24')).toMatchObject({ status: 409, body: { id: successor.id } });
  });

  it('changes the reason and the expiry, each without the other', async () => {
    const entry = await add(collection, '203.0.113.42', { expires_at: '9999-12-31T23:59:59.999Z' });
    const change = (patch: object) => api.admin('PATCH', `${collection}/${entry.id}`, patch);
    expect((await change({ reason: 'Other' })).body).toEqual({ ...entry, reason: 'Other' });
    expect((await change({ expires_at: null })).body).toEqual({
      ...entry,
      reason: 'Other',
      expires_at: null,
    });
    expect((await change({ expires_at: api.clock.in(0) })).status).toBe(400);
    expect((await change({ cidr: '203.0.113.43' })).status).toBe(400);
  });

  it('lists the newest first, and the expired only on request', async () => {
    await add(collection, '203.0.113.2');
    await add(collection, '203.0.113.3', { expires_at: api.clock.in(HOUR) });
    await add(collection, '203.0.113.1', { expires_at: api.clock.in(HOUR + 1) });
    api.clock.advance(HOUR);
    expect(await listed()).toEqual(['203.0.113.1', '203.0.113.2']);
    expect(await listed({ include_expired: 'true' })).toEqual(['203.0.113.1', '203.0.113.3', '203.0.113.2']);
    expect((await api.admin('GET', `${collection}?page=2&page_size=1`)).body).toMatchObject({
      total: 2,
      items: [{ cidr: '203.0.113.2' }],
    });
  });

  it('finds the entries around and inside a prefix, in its family only', async () => {
    const ipv4 = ['203.0.0.0/16', '203.0.113.0/24', '203.0.113.0/25', '203.0.113.255', '203.0.114.0'];
    const ipv6 = ['::/16', '2001:db8::/32', '2001:db8::1'];
    for (const cidr of [...ipv4, ...ipv6].reverse()) await add(collection, cidr);

    expect(await listed({ q: '203.0.113.0/24' })).toEqual(ipv4.slice(0, 4));
    expect(await listed({ q: '203.0.113.200' })).toEqual(['203.0.0.0/16', '203.0.113.0/24']);
    expect(await listed({ q: ' ::ffff:203.0.114.0 ' })).toEqual(['203.0.0.0/16', '203.0.114.0']);
    expect(await listed({ q: '2001:db8::2' })).toEqual(['2001:db8::/32']);
    expect(await listed({ q: '198.51.100.1' })).toEqual([]);
    expect(await listed({ q: '0.0.0.0/0' })).toEqual(ipv4);
    expect(await listed({ q: '::/0' })).toEqual(ipv6);
  });

  it('searches the reasons for any other text, literally and in any case', async () => {
    await add(collection, '203.0.113.1', { reason: '100% SSH_probes from C:\\' });
    await add(collection, '203.0.113.2', { reason: '1000 ssh-probes' });
    for (const q of ['100%', 'ssh_', '%', '\\']) expect(await listed({ q })).toEqual(['203.0.113.1']);
    for (const q of ['Ssh', '']) expect(await listed({ q })).toHaveLength(2);
  });
});

describe('a block', () => {
  it('is in the next pull with its exact prefix, and gone once deleted', async () => {
    const consumer = await api.consumer();
    const { id } = await add('blocks', '198.51.100.0/24');
    await add('blocks', '2001:db8::1');
    expect(await consumer.list()).toEqual(['198.51.100.0/24', '2001:db8::1']);
    await api.admin('DELETE', `blocks/${id}`);
    expect(await consumer.list()).toEqual(['2001:db8::1']);
  });

  it('leaves the list when it expires, and returns when it is renewed', async () => {
    const consumer = await api.consumer();
    const { id } = await add('blocks', '198.51.100.1', { expires_at: api.clock.in(HOUR) });
    expect(await consumer.list()).toEqual(['198.51.100.1']);
    api.clock.advance(HOUR);
    expect(await consumer.list()).toEqual([]);
    await api.admin('PATCH', `blocks/${id}`, { expires_at: null });
    expect(await consumer.list()).toEqual(['198.51.100.1']);
  });

  it.each([
    ['12.0.0.0/8', '12.0.0.0/7'],
    ['2a00::/16', '2a00::/15'],
  ])('may be %s, but %s only by force', async (widest, cidr) => {
    const consumer = await api.consumer();
    await add('blocks', widest);
    const reply = await api.admin('POST', 'blocks', { cidr, reason: 'Testing' });
    expect(reply).toMatchObject({
      status: 400,
      body: { details: { cidr: expect.stringContaining('"force": true') } },
    });
    expect(await consumer.list()).toEqual([widest]);

    await add('blocks', cidr, { force: true });
    expect(await consumer.list()).toEqual([cidr]);
  });
});

describe('an allowlist entry', () => {
  it('is cut out of a block for as long as it is in force', async () => {
    const consumer = await api.consumer();
    const [whole, cut] = [['198.51.100.0/30'], ['198.51.100.0', '198.51.100.2/31']];
    await add('blocks', '198.51.100.0/30');
    const { id } = await add('allowlist', '198.51.100.1', { expires_at: api.clock.in(HOUR) });
    expect(await consumer.list()).toEqual(cut);
    api.clock.advance(HOUR);
    expect(await consumer.list()).toEqual(whole);
    await api.admin('PATCH', `allowlist/${id}`, { expires_at: null });
    expect(await consumer.list()).toEqual(cut);
    await api.admin('DELETE', `allowlist/${id}`);
    expect(await consumer.list()).toEqual(whole);
  });

  it('may have any width', async () => {
    const consumer = await api.consumer();
    await add('blocks', '198.51.100.1');
    await add('blocks', '2001:db8::1');
    await add('allowlist', '::/0');
    expect(await consumer.list()).toEqual(['198.51.100.1']);
  });
});
