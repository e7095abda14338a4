import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { Program } from '@irdb/harness/program';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { findDrift } from './drift.js';

const paths = {
  '/healthz': { get: {} },
  '/api/v1/report': { post: {} },
  '/api/v1/admin/ips/{ip}': { get: {} },
  '/api/v1/admin/blocks': { get: {}, post: {} },
  '/api/v1/admin/blocks/{id}': { delete: {} },
};
const COMPLETE = '/healthz, `POST /api/v1/report`, /api/v1/admin/ips/{ip} and /api/v1/admin/blocks.';

const driftWith = (text: string) => findDrift(paths, { 'README.md': COMPLETE, 'page.md': text });

test.each([
  '`HEAD /healthz`',
  '**/api/v1/report**, or <http://localhost:8081/healthz>.',
  '| `GET`, `POST` | `/api/v1/admin/blocks?page=2` |',
  '`DELETE /api/v1/admin/blocks/<id>`, or `DELETE /{id}` for short',
  'curl "$IRDB_URL/api/v1/admin/ips/2001:db8::1" | tr -d " "',
  'curl -sX DELETE ${IRDB_URL}/api/v1/admin/blocks/7',
  "curl http://127.0.0.1:8081/api/v1/report \\\n  -d '{}' && curl localhost:8081/healthz",
  'curl can call `/api/v1/report` too',
  '`/api/v1/admin/*`, /api/v1/admin/... and all under `/api/v1/`',
  '`POST /internal/jobs/prune` and `/internal/jobs/...`',
  'https://irdb.example.org/api/auth/callback/oidc',
  'apps/api/src, ../api/x, /var/log/auth.log, 192.0.2.0/24 and https://nodejs.org/api/fs.html',
])('accepts %j', (text) => {
  expect(driftWith(text)).toEqual([]);
});

test.each([
  ['See /api/v1/reports.', '/api/v1/reports'],
  ['`GET /health`', 'GET /health'],
  ['`GET /api/v1/report`', 'GET /api/v1/report'],
  ['| `GET` or `PUT` | `/api/v1/admin/blocks` |', 'PUT /api/v1/admin/blocks'],
  ['`/api/v1/admin/blocks/purge`', '/api/v1/admin/blocks/purge'],
  ['`/api/v2/*`', '/api/v2/*'],
  ['curl https://irdb.example.com/api/v1/report', 'GET /api/v1/report'],
  ['curl -X PATCH $IRDB_URL/api/v1/admin/blocks/7', 'PATCH /api/v1/admin/blocks/7'],
  ['curl localhost:8081/healthz \\\n  --json {}', 'POST /healthz'],
])('refuses %j', (text, endpoint) => {
  expect(driftWith(`# Title\n${text}`)).toEqual([`page.md:2: ${endpoint} is not in docs/openapi.yaml`]);
});

test('a wildcard does not count as a mention', () => {
  expect(findDrift(paths, { 'README.md': '/healthz and /api/*' })).toHaveLength(4);
});

test.each([
  ['passes when both agree', COMPLETE, 0, ''],
  [
    'fails on a path that the spec lacks',
    `${COMPLETE} /api/v1/gone`,
    1,
    'docs/reference/api.md:1: /api/v1/gone is not',
  ],
  ['fails on a path that the docs lack', COMPLETE.replace('/healthz', ''), 1, '/healthz is mentioned by no'],
])('the script %s', async (_, page, status, message) => {
  const root = scratchDirectory();
  mkdirSync(join(root, 'docs/reference'), { recursive: true });
  writeFileSync(join(root, 'docs/openapi.yaml'), stringify({ paths }));
  writeFileSync(join(root, 'docs/reference/api.md'), page);

  const script = new Program('sh', ['scripts/check-doc-endpoints.sh', root]);

  expect(await script.exited).toBe(status);
  expect(script.stderr).toContain(message);
});
