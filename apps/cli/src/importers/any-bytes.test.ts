import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { damaged, seeded } from '@irdb/harness/arbitrary';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { CommandError } from '@irdb/terminal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfig } from './iprepd/config.js';
import { readDump } from './iprepd/dump.js';
import { toPlan } from './iprepd/to-plan.js';
import { planTigerblood } from './tigerblood/plan-tigerblood.js';

const IPREPD = `auth: {hawk: {shop: s3cret}, roapikey: {mail: key}}
violations:
- &a {name: a, penalty: 5, decreaselimit: 10}
- {<<: *a, name: b}
decay: {points: 1, interval: 1h30m}
exceptions: {file: [office.txt], aws: true}
`;
const DUMP = '[{"object":"192.0.2.1","type":"ip","reputation":5,"lastupdated":"2026-04-29T10:00:00+02:00"}]';
const YAML = 'hawk: yes\nhawk_credentials: &a\n  shop: s3cret\nviolation_penalties: a=5\nexceptions: [aws]\n';
const JSON_FILE = '{"HAWK":true,"HAWK_CREDENTIALS":{"shop":"s3cret"},"VIOLATION_PENALTIES":["a=5"]}';
const TOML =
  'hawk = true\nexceptions = ["aws"]\n[hawk_credentials]\nshop = "s3cret"\n[violation_penalties]\na.b = 5\n';
const HCL = 'hawk = true # on\nexceptions = ["aws"]\nhawk_credentials { shop = "s3cret" }\ndsn = <<A\nb\nA\n';
const PROPERTIES = 'hawk=true\nhawk_credentials.shop=s3cret\nviolation_penalties=a=5,\\\n  b=6\n';

const iprepd = async (path: string) => toPlan(await readConfig(path), 64);
const tigerblood = (path: string) => planTigerblood(path, {});

test.each([
  ['iprepd.yaml', IPREPD, iprepd],
  ['dump.json', DUMP, readDump],
  ['config.yml', YAML, tigerblood],
  ['config.json', JSON_FILE, tigerblood],
  ['config.toml', TOML, tigerblood],
  ['config.hcl', HCL, tigerblood],
  ['config.properties', PROPERTIES, tigerblood],
])('%s of any bytes is read, or refused with a reason', async (name, sample, read) => {
  const path = join(scratchDirectory(), name);
  writeFileSync(path, sample);
  await read(path);

  const holds = async (bytes: Buffer) => {
    writeFileSync(path, bytes);
    await read(path).catch((error) => expect(error).toBeInstanceOf(CommandError));
  };
  await fc.assert(fc.asyncProperty(damaged(sample), holds), seeded(200));
});

test.each([
  ['iprepd.yaml', 'auth: &a {hawk: *a, other: *a}', iprepd],
  ['config.yml', 'hawk: yes\nhawk_credentials: &a {shop: *a}', tigerblood],
  ['config.yml', 'violation_penalties: &a [*a]', tigerblood],
  ['config.hcl', `violation_penalties = ${'['.repeat(50_000)}`, tigerblood],
  ['config.hcl', 'a '.repeat(50_000), tigerblood],
  ['config.json', `{"VIOLATION_PENALTIES": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`, tigerblood],
])('%s that holds itself, or is nested without measure, is refused (%#)', async (name, content, read) => {
  const path = join(scratchDirectory(), name);
  writeFileSync(path, content);
  await expect(read(path)).rejects.toThrow(CommandError);
});
