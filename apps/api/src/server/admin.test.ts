import { describe, expect, it } from 'vitest';
import { useTestApi } from '../../test/test-api.js';
import { PASSWORD } from '../../test/users.js';

const api = useTestApi();

let serial = 0;
const name = () => `name-${++serial}`;
const entry = () => ({ cidr: `203.0.113.${++serial}`, reason: 'Testing' });
const described = { description: 'Changed' };

const COLLECTIONS = [
  {
    path: 'reporters',
    entity: 'reporter',
    unique: 'name',
    patch: described,
    fields: () => ({ name: name() }),
  },
  {
    path: 'consumers',
    entity: 'consumer',
    unique: 'name',
    patch: described,
    fields: () => ({ name: name(), policy_id: 1 }),
  },
  {
    path: 'policies',
    entity: 'policy',
    unique: 'name',
    patch: described,
    fields: () => ({ name: name(), threshold: 1, thresholds: { spam: 2 } }),
  },
  {
    path: 'categories',
    entity: 'category',
    unique: 'slug',
    patch: described,
    fields: () => ({ slug: name(), weight: 1, half_life_seconds: 60 }),
  },
  {
    path: 'feeds',
    entity: 'feed',
    unique: 'name',
    patch: described,
    fields: () => ({ name: name(), url: 'http://localhost/list.txt', enabled: false }),
  },
  {
    path: 'tokens',
    entity: 'token',
    removal: 'revoked',
    patch: described,
    fields: () => ({ kind: 'admin', role: 'viewer' }),
  },
  {
    path: 'users',
    entity: 'user',
    patch: { role: 'operator' },
    fields: () => ({ username: name(), password: PASSWORD, role: 'viewer' }),
  },
  { path: 'blocks', entity: 'block', patch: { reason: 'Changed' }, fields: entry },
  { path: 'allowlist', entity: 'allowlist_entry', patch: { reason: 'Changed' }, fields: entry },
];

async function whileAuditFails<T>(work: () => Promise<T>) {
  await api.sql(`
    CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
    CREATE TRIGGER no_space BEFORE INSERT ON audit_log EXECUTE FUNCTION no_space()`);
  try {
    return await work();
  } finally {
    await api.sql('DROP FUNCTION no_space CASCADE');
  }
}

describe.each(COLLECTIONS)('$path', ({ path, entity, removal = 'deleted', unique, patch, fields }) => {
  const list = async () => (await api.admin('GET', path)).body;

  it('audits each change, with the row before and after', async () => {
    const { token, ...created } = await api.create(path, fields());
    const { body: updated } = await api.admin('PATCH', `${path}/${created.id}`, patch);
    expect(updated).toEqual({ ...created, ...patch });
    expect((await api.admin('GET', `${path}/${created.id}`)).body).toEqual(updated);
    expect((await list()).items).toContainEqual(updated);
    expect((await api.admin('DELETE', `${path}/${created.id}`)).status).toBe(204);

    expect(
      (await api.admin('GET', `audit?entity_type=${entity}&entity_id=${created.id}`)).body.items,
    ).toMatchObject([
      { action: `${entity}.${removal}`, before: updated },
      { action: `${entity}.updated`, before: created, after: updated },
      { action: `${entity}.created`, before: null, after: created },
    ]);
  });

  it("rolls back a change whose audit row can't be written", async () => {
    const { id } = await api.create(path, fields());
    const before = await list();
    const replies = await whileAuditFails(async () => [
      await api.admin('POST', path, fields()),
      await api.admin('PATCH', `${path}/${id}`, patch),
      await api.admin('DELETE', `${path}/${id}`),
    ]);
    expect(replies.map(({ status }) => status)).toEqual([503, 503, 503]);
    expect(await list()).toEqual(before);
  });

  it('changes nothing for an empty patch', async () => {
    const { token, ...created } = await api.create(path, fields());
    expect((await api.admin('PATCH', `${path}/${created.id}`, {})).body).toEqual(created);
  });

  it('answers 404 for an id that it does not have', async () => {
    expect((await api.admin('GET', `${path}/9999`)).status).toBe(404);
    expect((await api.admin('PATCH', `${path}/9999`, patch)).status).toBe(404);
    expect((await api.admin('DELETE', `${path}/9999`)).status).toBe(404);
  });

  if (unique) {
    it(`keeps each ${unique} unique`, async () => {
      const [holder, other] = [await api.create(path, fields()), await api.create(path, fields())];
      const taken = { [unique]: holder[unique] };
      const refusal = { status: 409, body: { error: 'already_exists', field: unique } };
      expect(await api.admin('POST', path, { ...fields(), ...taken })).toMatchObject(refusal);
      expect(await api.admin('PATCH', `${path}/${other.id}`, taken)).toMatchObject(refusal);
      expect((await api.admin('PATCH', `${path}/${holder.id}`, taken)).status).toBe(200);
    });
  }
});
