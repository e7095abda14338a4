import { exec } from 'node:child_process';
import { hash } from 'node:crypto';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { block, forgetSubjectsBetweenTests, manyReports } from '../../test/subjects.js';
import { ADMIN_TOKEN, SERVICE_TOKEN, useTestApi } from '../../test/test-api.js';
import { actingAs, createUser } from '../../test/users.js';

const api = useTestApi({ API_RATE_LIMIT_PER_SECOND: '' });
forgetSubjectsBetweenTests(api);

/** Runs an example as it is printed, but for the port. */
async function shell(script: string, variables: Record<string, string>) {
  const env = { PATH: process.env.PATH, ...variables };
  return (await promisify(exec)(script.replaceAll('http://localhost:8081', api.url), { env })).stdout;
}

async function listOfTwo() {
  await (await api.reporter()).report('203.0.113.42');
  await block(api, '198.51.100.0/24');
  return api.consumer();
}

describe('worked examples', () => {
  it('posts an abuse report, and updates ip_scores before it answers', async () => {
    const output = await shell(
      `curl -w '\\n%{http_code}' -X POST http://localhost:8081/api/v1/report \
        -H "Authorization: Bearer $IRDB_REP_TOKEN" \
        -H "Content-Type: application/json" \
        -d '{
          "ip": "203.0.113.42",
          "category": "brute_force",
          "metadata": {"url": "/wp-login.php", "ua": "Mozilla/5.0 (...)"}
        }'`,
      { IRDB_REP_TOKEN: (await api.reporter()).token },
    );
    const [body, status] = output.split('\n');
    expect(status).toBe('202');
    expect(JSON.parse(body)).toEqual({
      report_id: expect.any(Number),
      ip: '203.0.113.42',
      received_at: api.clock.in(0),
    });
    expect(await api.sql('SELECT slug, value FROM ip_scores JOIN categories ON id = category_id')).toEqual([
      { slug: 'brute_force', value: 1 },
    ]);
  });

  it('pulls a blocklist as text and as JSON', async () => {
    const variables = { IRDB_CON_TOKEN: (await listOfTwo()).token };
    const text = await shell(
      'curl http://localhost:8081/api/v1/blocklist -H "Authorization: Bearer $IRDB_CON_TOKEN"',
      variables,
    );
    expect(text).toBe('198.51.100.0/24\n203.0.113.42\n');

    const json = await shell(
      `curl 'http://localhost:8081/api/v1/blocklist?format=json' -H "Authorization: Bearer $IRDB_CON_TOKEN"`,
      variables,
    );
    expect(JSON.parse(json)).toMatchObject({
      count: 2,
      generated_at: api.clock.in(0),
      policy: 'moderate',
      entries: [{ ip_or_cidr: '198.51.100.0/24' }, { ip_or_cidr: '203.0.113.42' }],
    });
  });

  it('makes the ETag round trip', async () => {
    const output = await shell(
      `ETAG=$(curl -sI -H "Authorization: Bearer $IRDB_CON_TOKEN" \
        http://localhost:8081/api/v1/blocklist | awk '/^etag:/ {print $2}' | tr -d '\\r')
      curl -i -H "Authorization: Bearer $IRDB_CON_TOKEN" \
        -H "If-None-Match: $ETAG" \
        http://localhost:8081/api/v1/blocklist`,
      { IRDB_CON_TOKEN: (await listOfTwo()).token },
    );
    expect(output).toMatch(/^HTTP\/1.1 304 Not Modified\r\n[^]*\r\n\r\n$/);
  });

  it('searches addresses as a user and with an admin token', async () => {
    const reports = Array.from({ length: 42 }, (_, host) => ({ ip: `203.0.113.${host}`, category: 'spam' }));
    await (await api.reporter()).batch([...reports, ...manyReports(3)]);

    const asUser = await shell(
      `curl 'http://localhost:8081/api/v1/admin/ips?q=203.0.113&page=1&page_size=25' \
        -H "Authorization: Bearer $UI_SERVICE_TOKEN" \
        -H "X-Acting-User-Id: ${(await createUser(api)).id}"`,
      { UI_SERVICE_TOKEN: SERVICE_TOKEN },
    );
    const asToken = await shell(
      `curl 'http://localhost:8081/api/v1/admin/ips?q=203.0.113' -H "Authorization: Bearer $IRDB_ADM_TOKEN"`,
      { IRDB_ADM_TOKEN: ADMIN_TOKEN },
    );
    const { items, ...page } = JSON.parse(asToken);
    expect(page).toEqual({ page: 1, page_size: 50, total: 42 });
    expect(JSON.parse(asUser)).toEqual({ items: items.slice(0, 25), page: 1, page_size: 25, total: 42 });
  });

  it('audits the user, never the service token, and an admin token by its id', async () => {
    const user = await createUser(api, { role: 'operator' });
    const { token, id } = await api.create('tokens', { kind: 'admin', role: 'operator' });
    await api.admin('POST', 'ips/192.0.2.1/ban', undefined, actingAs(user));
    await api.admin('POST', 'ips/192.0.2.1/unban', undefined, { token });
    expect((await api.admin('GET', 'audit?entity_type=ip&entity_id=192.0.2.1')).body.items).toMatchObject([
      { actor_kind: 'admin-token', actor_id: id },
      { actor_kind: 'user', actor_id: user.id },
    ]);
  });
});

describe('conventions', () => {
  it('tells tokens apart by their prefix, and shows each once', async () => {
    expect((await api.reporter()).token).toMatch(/^irdb_rep_[A-Z2-7]{32}$/);
    expect((await api.consumer()).token).toMatch(/^irdb_con_[A-Z2-7]{32}$/);
    const { id, token } = await api.create('tokens', { kind: 'admin', role: 'viewer' });
    expect(token).toMatch(/^irdb_adm_[A-Z2-7]{32}$/);
    expect((await api.admin('GET', `tokens/${id}`)).text).not.toContain(token);
  });

  it('gives details with validation_failed only', async () => {
    const { token } = await api.create('tokens', { kind: 'admin', role: 'viewer' });
    const replies = [
      await (await api.reporter()).report('nonsense'),
      await api.admin('GET', 'me', undefined, { token: 'nonsense' }),
      await api.admin('POST', 'ips/192.0.2.1/ban', undefined, { token }),
      await api.admin('GET', 'policies/9999'),
    ];
    expect(replies.map(({ status, body }) => [status, body])).toEqual([
      [400, { error: 'validation_failed', details: { ip: 'must be a valid IPv4 or IPv6 address' } }],
      [401, { error: 'unauthorized' }],
      [403, { error: 'forbidden' }],
      [404, { error: 'not_found' }],
    ]);
  });

  it('names the consumers of a policy in use', async () => {
    const { id, policyId } = await api.consumer({});
    const { status, body } = await api.admin('DELETE', `policies/${policyId}`);
    expect({ status, body }).toMatchObject({
      status: 409,
      body: { error: 'policy_in_use', consumers: [{ id }] },
    });
    expect(body).not.toHaveProperty('details');
  });

  it('paginates from 1, by 50 and at most 200, with no items past the end', async () => {
    await (await api.reporter()).batch(manyReports(201));
    const page = async (search: string) => (await api.admin('GET', `ips${search}`)).body;
    expect((await page('')).items).toHaveLength(50);
    expect((await page('?page_size=200')).items).toHaveLength(200);
    expect((await page('?page_size=200&page=2')).items).toMatchObject([{ ip: '198.18.0.200' }]);
    expect(await page('?page=6')).toEqual({ items: [], page: 6, page_size: 50, total: 201 });
    expect(Object.keys((await page('?page=0&page_size=201')).details)).toEqual(['page', 'page_size']);
  });

  it('makes the ETag the SHA-256 of the body, without generated_at', async () => {
    const { pull } = await listOfTwo();
    const [text, json] = [await pull(), await pull('?format=json')];
    const { generated_at, ...content } = json.body;
    expect(text.headers.get('content-type')).toMatch(/^text\/plain/);
    expect(text.headers.get('etag')).toBe(`"${hash('sha256', text.text)}"`);
    expect(json.headers.get('etag')).toBe(`"${hash('sha256', JSON.stringify(content))}"`);
    expect((await pull('?format=json', { 'if-none-match': text.headers.get('etag') })).status).toBe(200);
  });

  it('limits a token to a burst of 120, then 60 a second', async () => {
    const { pull } = await api.consumer();
    const admitted = async (tries: number) =>
      (await Promise.all(Array.from({ length: tries }, () => pull()))).filter(({ status }) => status === 200)
        .length;
    expect(await admitted(121)).toBe(120);
    const refused = await pull();
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1']);
    api.clock.advance(1000);
    expect(await admitted(61)).toBe(60);
  });

  it('stores IPv4 as mapped, echoes it as IPv4, and canonicalises IPv6', async () => {
    const { report } = await api.reporter();
    expect((await report('203.0.113.42')).body.ip).toBe('203.0.113.42');
    expect(await api.sql(`SELECT encode(substr(subject, 1, 16), 'hex') AS address FROM reports`)).toEqual([
      { address: '00000000000000000000ffffcb00712a' },
    ]);
    expect((await report('2001:DB8::1')).body.ip).toBe('2001:db8::1');
    expect((await api.admin('GET', 'ips/2001:0DB8:0::1')).body.ip).toBe('2001:db8::1');
  });

  it.each(['fe80::1%eth0', '203.0.113.42 '])('rejects "%s" in a body and in a path', async (ip) => {
    const [{ report }, { check }] = [await api.reporter(), await api.consumer()];
    const refusal = {
      error: 'validation_failed',
      details: { ip: expect.stringContaining('must be a valid') },
    };
    expect((await report(ip)).body).toEqual(refusal);
    expect(await check(encodeURIComponent(ip))).toEqual(refusal);
    expect((await api.admin('GET', `ips/${encodeURIComponent(ip)}`)).body).toEqual(refusal);
  });

  it('says what a CIDR was normalised from, in a body and in a path', async () => {
    const normalized_from = '203.0.113.55/24';
    expect(await block(api, normalized_from)).toMatchObject({ cidr: '203.0.113.0/24', normalized_from });
    for (const [method, suffix] of [
      ['GET', ''],
      ['POST', '/ban'],
      ['POST', '/unban'],
    ]) {
      const { body } = await api.admin(method, `ips/203.0.113.55%2F24${suffix}`);
      expect(body).toMatchObject({ ip: '203.0.113.0/24', normalized_from });
    }
    expect((await api.admin('GET', 'ips/203.0.113.0%2F24')).body).not.toHaveProperty('normalized_from');
  });

  it('takes times in UTC only', async () => {
    const entry = (expires_at: string) =>
      api.admin('POST', 'blocks', { cidr: '192.0.2.1', reason: 'Testing', expires_at });
    expect((await entry('2030-04-29T10:00:00')).status).toBe(400);
    expect((await entry('2030-04-29T10:00:00+02:00')).status).toBe(400);
    expect((await entry('2030-04-29T10:00:00Z')).body.expires_at).toMatch(/^2030-04-29T10:00:00(\.000)?Z$/);
  });

  it('documents the sign-in routes as internal, and the jobs not at all', async () => {
    const { paths } = parse((await api.request('GET', '/api/v1/openapi.yaml')).text);
    const internal = Object.keys(paths).filter((path) => Object.values(paths[path])[0]['x-internal']);
    expect(internal).toContain('/api/v1/auth/local');
    expect(internal).toEqual(Object.keys(paths).filter((path) => path.startsWith('/api/v1/auth/')));
    expect(Object.keys(paths).filter((path) => path.startsWith('/internal'))).toEqual([]);
  });
});
