import { cpSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatPrefix } from '@irdb/addresses';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/agent.js';
import { readCredentials } from '../../host/credentials.js';
import { Problems } from '../../host/problems.js';
import { Memory } from './memory.js';

/** The files of a joined host in their first format. They are never edited. */
const RELEASED = join(import.meta.dirname, '../../../test/releases/host-1');

test('format 1 opens whole, and what is saved from it opens the same', async () => {
  const recalled = await new Memory(RELEASED).recall();
  const { list, terms } = recalled;
  expect([...list].map(formatPrefix)).toEqual(['192.0.2.0/28', '203.0.113.9', '2001:db8:2::/64']);
  expect({
    mode: terms.mode,
    allowed: [...terms.allowlist.entries].map(formatPrefix),
    server: terms.serverAddresses.map(formatPrefix),
    bans: terms.bans.map(({ prefix, until }) => [formatPrefix(prefix), until]),
  }).toEqual({
    mode: 'observe',
    allowed: ['198.51.100.7'],
    server: ['192.0.2.100'],
    bans: [['2001:db8:3::/64', 1_779_015_600_000]],
  });
  expect(readCredentials(join(RELEASED, 'credentials.json'))).toMatchObject({ name: 'web-1' });

  const directory = scratch();
  await new Memory(directory).keep(recalled, true, new Problems(() => undefined));
  expect(await new Memory(directory).recall()).toEqual(recalled);
});

test('a damaged list or damaged terms are not used at all', async () => {
  const directory = scratch();
  cpSync(RELEASED, directory, { recursive: true });
  truncateSync(join(directory, 'list'), readFileSync(join(directory, 'list')).indexOf('2001:'));
  writeFileSync(join(directory, 'terms.json'), '{"mode":"enforce"}');
  expect(await new Memory(directory).recall()).toEqual({ list: undefined, terms: undefined });
});

test('a directory that cannot be written is a problem, and no error', async () => {
  const problems = new Problems(() => undefined);
  await new Memory(join(scratch(), 'gone')).keep(await new Memory(RELEASED).recall(), true, problems);
  expect(problems.all).toEqual([expect.stringMatching(/^Cannot save in .*gone/)]);
});
