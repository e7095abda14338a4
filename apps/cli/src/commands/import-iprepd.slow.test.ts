import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient, IprepdClient, unwrap, type IrdbClient } from '@irdb/client';
import { Installation, type RunningIrdb } from '@irdb/harness/installation';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { operatorOf } from '../../test/operator.js';
import { listAll } from '../connection/collections.js';
import { applyPlan } from '../importers/apply-plan.js';

const site = new Installation();
const { run } = operatorOf(site);
let irdb: RunningIrdb;
let admin: IrdbClient;

beforeAll(async () => {
  irdb = await site.start();
  admin = createClient({ url: irdb.url, token: irdb.credentials.adminToken });
  mkdirSync(join(site.directory, 'etc'));
});
afterAll(() => site.remove());

function file(name: string, content: string): string {
  const path = join(site.directory, 'etc', name);
  writeFileSync(path, content);
  return path;
}

const auditRows = async () => (await unwrap(admin.GET('/api/v1/admin/audit'))).total;
const NOTHING = {
  source: 'iprepd',
  credentials: [],
  violations: [],
  exceptionFiles: [],
  aws: false,
  notTaken: [],
};
const apply = (plan: object, client = admin) => applyPlan(client, { ...NOTHING, ...plan });

test.each([
  ['iprepd', 'auth: {apikey: {}}', 'no credential'],
  ['tigerblood', 'hawk_credentials: {shop: sesame}', 'no authentication'],
])('an import from %s fails if it leaves no credential', async (source, content, problem) => {
  const { status, stderr } = await run(['import', source, '-c', file('keyless.yaml', content)]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(problem)]);
  expect(await listAll(admin, 'compat-credentials')).toEqual([]);
});

test('brings everything over, and a second run changes nothing', async () => {
  file('office.txt', '192.0.2.0/28\n');
  const config = file(
    'iprepd.yaml',
    `redis: {addr: "127.0.0.1:6379"}
auth: {apikey: {shop: sesame-1}, ROapikey: {board: sesame-2}, hawk: {shop: sesame-3}}
violations: [{name: probe, penalty: 10, decreaselimit: 30}, {name: spam, penalty: 3}]
decay: {points: 2, interval: 12h}
exceptions: {file: [./office.txt]}`,
  );
  const entries = Array.from({ length: 1200 }, (_, host) => ({
    ip: `198.18.${host >> 8}.${host & 255}`,
    reputation: 60,
  }));
  const dump = file(
    'dump.json',
    JSON.stringify([...entries, { ip: '192.0.2.1', reputation: 0 }, { ip: 'x', reputation: 0 }]),
  );
  const command = ['import', 'iprepd', '-c', config, '--dump', dump];

  const first = await run(command);
  expect(first.status).toBe(0);
  for (const line of [
    /created +API key shop +reports as iprepd-shop/,
    /1,201 reputations imported/,
    /not taken +dump\[1201\]/,
    /not taken +redis/,
  ])
    expect(first.stdout).toMatch(line);
  expect(first.stdout + first.stderr).not.toMatch(/sesame|ip6prefix/);
  expect(await unwrap(admin.GET('/api/v1/admin/recovery'))).toEqual({ points: 2, interval_seconds: 43_200 });
  const categories = await listAll(admin, 'categories');
  expect(categories.filter(({ slug }) => slug === 'probe' || slug === 'spam')).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ slug: 'probe', weight: 0.1, penalty: 10, decrease_limit: 30 }),
      expect.objectContaining({ slug: 'spam', weight: 1, penalty: 3, decrease_limit: 0 }),
    ]),
  );

  const [shop, board] = ['sesame-1', 'sesame-2'].map(
    (key) => new IprepdClient({ url: `${irdb.url}/compat/iprepd`, authorization: `APIKey ${key}` }),
  );
  await shop.applyViolation({ type: 'ip', object: '198.18.4.0', violation: 'probe' });
  expect(await board.getReputation('ip', '198.18.4.0')).toMatchObject({ reputation: 50 });
  expect(await board.getReputation('ip', '192.0.2.1')).toBeUndefined();
  await expect(board.dump()).rejects.toMatchObject({ status: 401 });

  const rows = await auditRows();
  const second = await run(command);
  expect(second.status).toBe(0);
  expect(second.stdout).not.toMatch(/^(created|updated)/m);
  expect(await auditRows()).toBe(rows);
});

test('fails over a client or an exception that is left out, and takes the rest', async () => {
  await apply({ credentials: [{ scheme: 'hawk', name: 'taken', secret: 'one', readOnly: false }] });
  file('damaged.txt', '192.0.2.64/28\n192.0.2.300/32\n');
  const config = file(
    'clash.yaml',
    'auth: {hawk: {taken: two, free: three}}\nviolations: [{name: a b, penalty: 1}]\nexceptions: {file: [damaged.txt]}',
  );
  const { status, stdout, stderr } = await run(['import', 'iprepd', '-c', config]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/created +Hawk id free/);
  expect(stderr).toContain('damaged.txt, line 2; violation a b; Hawk id taken');
});

test('changes nothing if an exception file is missing', async () => {
  const rows = await auditRows();
  const exceptionFiles = [file('sound.txt', '192.0.2.128/28'), join(site.directory, 'missing.txt')];
  await expect(apply({ exceptionFiles })).rejects.toThrow('missing.txt: there is no such file');
  expect(await auditRows()).toBe(rows);
});

test('follows a changed penalty with the weight, and a key that became read-only', async () => {
  const plan = (penalty: number, readOnly: boolean) => ({
    violations: [{ name: 'drift', penalty, decreaseLimit: 0 }],
    credentials: [{ scheme: 'api_key', name: 'drift', secret: 'drift', readOnly }],
  });
  await apply(plan(5, false));
  expect(await apply(plan(250, true))).toMatchObject([
    { outcome: 'updated', detail: expect.stringContaining('penalty 100, down to 0, weight 1;') },
    { outcome: 'updated', what: 'read-only API key drift' },
  ]);
});

test('subscribes to the ranges of AWS once', async () => {
  // The feed is made disabled, so that the scheduler never fetches it.
  const offline = {
    ...admin,
    POST: (path, { body }) => admin.POST(path, { body: { ...body, enabled: false } }),
  };
  expect(await apply({ aws: true }, offline)).toMatchObject([{ outcome: 'created' }]);
  expect(await apply({ aws: true }, offline)).toMatchObject([
    { blocking: true, detail: expect.stringContaining('disabled') },
  ]);
  expect(await listAll(admin, 'feeds')).toMatchObject([{ name: 'aws', target: 'allowlist' }]);
});
