import { gzipSync } from 'node:zlib';
import { MAX_LIST_BYTES } from '@irdb/lists';
import { afterEach, describe, expect, it, onTestFinished } from 'vitest';
import { HOUR, startTestApi, useTestApi } from '../../../test/test-api.js';
import { actingAs, createUser } from '../../../test/users.js';

const api = useTestApi();

/** With the content type that `curl --data-binary` sends. */
const send = (collection: string, file: string | Uint8Array, search = '', to = api) =>
  to.admin('POST', `${collection}/import${search}`, file, {
    headers: { 'content-type': 'application/x-www-form-urlencoded' },
  });
const entries = async (collection: string) =>
  (await api.admin('GET', `${collection}?include_expired=true`)).body.items;
const audited = async () =>
  (await api.admin('GET', 'audit')).body.items.filter(({ action }) => action.endsWith('.imported'));
const addresses = (count: number) =>
  Array.from({ length: count }, (_, at) => `198.18.${at >> 8}.${at & 255}`);

afterEach(() => api.sql('TRUNCATE blocks, allowlist, audit_log'));

describe.each([
  ['blocks', 'block.imported'],
  ['allowlist', 'allowlist_entry.imported'],
])('%s', (collection, action) => {
  it('adds what is new, renews what has expired and leaves the rest, as its dry run said', async () => {
    const kept = await api.create(collection, { cidr: '192.0.2.1', reason: 'Mine' });
    await api.create(collection, { cidr: '192.0.2.2', reason: 'Old', expires_at: api.clock.in(HOUR) });
    api.clock.advance(HOUR);
    const before = await entries(collection);
    const file = '192.0.2.1\n192.0.2.2\n192.0.2.x\n2001:db8::/32\n';
    const search = `?reason=From+a+partner&expires_at=${api.clock.in(HOUR)}`;
    const counts = { imported: 2, already_present: 1, skipped_total: 1 };
    const result = { ...counts, skipped: [{ line: 3, reason: 'not an address' }] };

    expect((await send(collection, file, `${search}&dry_run=true`)).body).toEqual({
      ...result,
      dry_run: true,
    });
    expect(await entries(collection)).toEqual(before);
    expect(await audited()).toEqual([]);

    expect((await send(collection, file, search)).body).toEqual({ ...result, dry_run: false });
    const fields = { reason: 'From a partner', expires_at: api.clock.in(HOUR) };
    expect(await entries(collection)).toMatchObject([
      { cidr: '2001:db8::/32', ...fields },
      { cidr: '192.0.2.2', ...fields },
      kept,
    ]);
    expect(await audited()).toMatchObject([{ action, after: { ...counts, ...fields } }]);
  });

  it('takes gzip, and by default gives entries a reason and no end', async () => {
    expect((await send(collection, gzipSync('192.0.2.1'))).body.imported).toBe(1);
    expect(await entries(collection)).toMatchObject([{ reason: 'Imported', expires_at: null }]);
  });

  it('needs an operator', async () => {
    for (const [role, status] of Object.entries({ viewer: 403, operator: 200 })) {
      const { token } = await api.create('tokens', { kind: 'admin', role });
      expect((await api.admin('POST', `${collection}/import`, '192.0.2.1', { token })).status).toBe(status);
    }
  });
});

it('shows both kinds in the next pull, and skips what would do harm', async () => {
  const own = await startTestApi();
  const consumer = await own.consumer({ include_private: true });
  const list = addresses(20_001);

  const blocked = await send('blocks', ['10.0.0.0/8', ...list].join('\n'), '', own);
  expect(blocked.body).toMatchObject({ imported: 20_001, skipped: [{ line: 1 }] });
  expect(await consumer.list()).toEqual(list);

  const allowed = await send('allowlist', '10.0.0.0/8\n0.0.0.0/0\n198.18.0.0/24', '', own);
  expect(allowed.body).toMatchObject({ imported: 2, skipped: [{ line: 2 }] });
  expect(await consumer.list()).toEqual(list.slice(256));
});

it('counts each entry once when two imports meet', async () => {
  const list = addresses(3000);
  const replies = await Promise.all([list, list.toReversed()].map((each) => send('blocks', each.join('\n'))));
  expect(replies.map(({ body }) => body.imported).sort()).toEqual([0, 3000]);
});

it('writes nothing if its last step fails', async () => {
  await api.sql(`
    CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
    CREATE TRIGGER refuse BEFORE INSERT ON audit_log EXECUTE FUNCTION refuse()`);
  onTestFinished(async () => void (await api.sql('DROP FUNCTION refuse CASCADE')));

  expect((await send('blocks', '192.0.2.1')).status).toBe(503);
  expect(await entries('blocks')).toEqual([]);
});

it('names the lines of a file in which none is usable', async () => {
  expect(await send('blocks', '127.0.0.1')).toMatchObject({
    status: 200,
    body: { imported: 0, skipped: [{ line: 1, reason: 'private or other special-use space' }] },
  });
});

it.each([
  ['', '', { body: 'holds no address' }],
  ['# nothing\nip,reason\n', '', { body: 'holds no address' }],
  ['<!doctype html>', '', { body: expect.stringContaining('HTML') }],
  ['192.0.2.1', '?dryrun=true', { dryrun: 'is not a known field' }],
  ['192.0.2.1', '?reason=', { reason: 'must not be empty' }],
  ['192.0.2.1', '?expires_at=2020-01-01T00:00:00Z', { expires_at: 'must be in the future' }],
])('refuses %j with %j', async (file, search, details) => {
  expect(await send('blocks', file, search)).toMatchObject({ status: 400, body: { details } });
});

it('refuses a list that is too large once unpacked', async () => {
  const reply = await send('blocks', gzipSync(Buffer.alloc(MAX_LIST_BYTES + 1, '\n'), { level: 1 }));
  expect(reply).toMatchObject({ status: 413, body: { message: expect.stringContaining('64 MiB') } });
});

it("names a block that holds the caller's own address", async () => {
  const caller = actingAs(await createUser(api, { role: 'operator' }), {
    'x-acting-user-address': '203.0.113.9',
  });
  const covering = async (collection: string, file: string) =>
    (await api.admin('POST', `${collection}/import?dry_run=true`, file, caller)).body.covers_caller;
  expect(await covering('blocks', '192.0.2.1\n203.0.113.0/28\n')).toBe('203.0.113.0/28');
  expect(await covering('blocks', '203.0.113.0/29\n')).toBeUndefined();
  expect(await covering('allowlist', '203.0.113.0/28\n')).toBeUndefined();
});
