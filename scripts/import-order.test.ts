import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import { importDirections } from '../eslint.imports.js';
import { REPOSITORY } from './command.js';

const eslint = new ESLint({
  cwd: REPOSITORY,
  overrideConfigFile: true,
  overrideConfig: [{ files: ['**/*.ts'], ...tseslint.configs.base }, ...importDirections(['**/*.test.ts'])],
});

async function complaintsAbout(file: string, imported: string) {
  const code = `import type { Thing } from '${imported}';`;
  const [{ messages }] = await eslint.lintText(code, { filePath: `apps/api/src/${file}` });
  return messages.map(({ message }) => message);
}

it.each([
  ['delivery/blocklist/new.ts', '../../intake/reports/ingest.js'],
  ['delivery/blocklist/new.ts', '../policies/policy.service.js'],
  ['delivery/delivery.module.ts', './policies/policy.controller.js'],
  ['intake/reports/new.test.ts', '../../delivery/blocklist/checker.js'],
])('lets %s import %s', async (file, imported) => {
  expect(await complaintsAbout(file, imported)).toEqual([]);
});

it.each([
  ['intake/reports/new.ts', '../../delivery/blocklist/checker.js', 'only from those before it'],
  ['scoring/script/engine/new.ts', '../../../server/start-api.js', 'only from those before it'],
  ['state/state.module.ts', '../access/access.module.js', 'only from those before it'],
  ['server/backup/new.ts', '../../api.js', 'only from those before it'],
  ['delivery/policies/new.ts', './policy.controller.js', 'Controllers use services'],
  ['platform/utils.ts', 'zod', 'GROUP/FEATURE'],
  ['common/things/new.ts', 'zod', 'GROUP/FEATURE'],
])('refuses that %s imports %s', async (file, imported, reason) => {
  expect(await complaintsAbout(file, imported)).toEqual([expect.stringContaining(reason)]);
});
