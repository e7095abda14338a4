import { expect, it } from 'vitest';
import { useTestApi } from '../../../../test/test-api.js';

const api = useTestApi();

const add = async (fields: object) =>
  api.admin('POST', 'compat-credentials', { name: 'app', reporter_id: (await api.reporter()).id, ...fields });

it('shows a secret once, and keeps it out of the database and the logs', async () => {
  const given = await add({ scheme: 'hawk', name: 'writer', secret: 'a secret in use' });
  const generated = await add({ scheme: 'api_key' });
  expect(given.body).toMatchObject({ secret: 'a secret in use', usable: true, read_only: false });
  expect(generated.body.secret).toMatch(/^[A-Z2-7]{32}$/);

  const [{ dump }] = await api.sql(`SELECT schema_to_xml(current_schema(), false, false, '')::text AS dump`);
  const everything = dump + api.logs.join('') + (await api.admin('GET', 'compat-credentials')).text;
  expect(everything).toContain('compat_credential.created');
  for (const { body } of [given, generated]) expect(everything).not.toContain(body.secret);
});

it('tells the same credential from a Hawk id that is taken', async () => {
  const { body: key } = await add({ scheme: 'api_key', secret: 'key' });
  const { body: hawk } = await add({ scheme: 'hawk', secret: 'one' });
  expect((await add({ scheme: 'api_key', name: 'other', secret: 'key' })).body).toMatchObject({
    field: 'secret',
    id: key.id,
  });
  expect((await add({ scheme: 'hawk', secret: 'one' })).body).toMatchObject({ field: 'secret', id: hawk.id });
  expect((await add({ scheme: 'hawk', secret: 'two' })).body).toMatchObject({ field: 'name', id: hawk.id });
});

it.each([
  [{ scheme: 'hawk', name: 'a"b' }, 'name'],
  [{ scheme: 'api_key', secret: 'key\n' }, 'secret'],
  [{ scheme: 'api_key', reporter_id: 999_999 }, 'reporter_id'],
])('refuses %j, which could never be used', async (fields, field) => {
  expect(Object.keys((await add(fields)).body.details)).toEqual([field]);
});

it('changes a credential, and removes it with its reporter', async () => {
  const { body: created } = await add({ scheme: 'api_key' });
  const path = `compat-credentials/${created.id}`;
  expect((await api.admin('PATCH', path, { read_only: true })).body.read_only).toBe(true);
  await api.admin('DELETE', `reporters/${created.reporter_id}`);
  expect((await api.admin('GET', path)).status).toBe(404);
});

it('shows a Hawk secret as unusable under another key', async () => {
  const { body: created } = await add({ scheme: 'hawk', name: 'moved' });
  api.environment = { ENCRYPTION_KEY: 'another key, of sufficient length' };
  await api.restart();
  expect((await api.admin('GET', `compat-credentials/${created.id}`)).body.usable).toBe(false);
});
