import { parsePrefix, PrefixList } from '@irdb/addresses';
import { DEFAULT_POLICY, DEFAULT_RECOVERY } from '@irdb/rules';
import { expect, it } from 'vitest';
import { ExpiringList } from './expiring-list.js';
import { MemoryIndex } from './memory-index.js';
import { SubjectStore } from './subject-store.js';

const NOW = 1000;
const BAN = { value: 0, reviewed: true, changedAt: NOW };

function protectionOf(until: number, ...cidrs: string[]) {
  const prefixes = cidrs.map(parsePrefix);
  const inForce = new ExpiringList(prefixes.map((prefix) => ({ prefix, until })));
  return { protection: { isEnabled: true, inForce, extent: PrefixList.from(prefixes) } };
}

function indexWithFeed(...cidrs: string[]) {
  const index = new MemoryIndex();
  const policies = new Map([[1, { ...DEFAULT_POLICY, maxEntries: null, feedIds: [1] }]]);
  const catalog = {
    definitions: { categories: new Map(), recovery: DEFAULT_RECOVERY, policies },
    allowlist: new ExpiringList([]),
    feeds: new Map([[1, { id: 1, target: 'blocklist', entries: PrefixList.from(cidrs.map(parsePrefix)) }]]),
    ...protectionOf(5000, '192.0.2.1'),
  };
  index.replace(catalog, new SubjectStore());
  return index;
}

const blocking = (cidr: string) => [{ prefix: parsePrefix(cidr), evidence: { blockedUntil: Infinity } }];

it('builds no list anew for a change of protection that leaves it as it is', () => {
  const index = indexWithFeed('192.0.2.0/31');
  const entries = index.list(1).entries(NOW);
  const [unreportable, edition] = [index.unreportable(NOW), index.list(1).edition(NOW)];

  index.apply('others', [], protectionOf(9000, '192.0.2.1'));
  expect(index.unreportable(NOW)).toBe(unreportable);
  index.apply('others', [], protectionOf(9000, '192.0.2.1', '198.51.100.1'));
  expect(index.list(1).edition(NOW)).toBe(edition);

  index.apply('others', blocking('203.0.113.1'));
  index.apply('reports', [
    { prefix: parsePrefix('198.51.100.0/31'), evidence: { reputation: BAN, review: BAN } },
  ]);
  expect(index.list(1).entries(NOW)).toBe(entries);
  expect([...entries.toList()]).toEqual(['192.0.2.0', '198.51.100.0', '203.0.113.1'].map(parsePrefix));
});

it("takes a protected address out of a feed's network, until a block or its expiry puts it back", () => {
  const index = indexWithFeed('192.0.2.0/31');
  const listAt = (now: number) => [...index.list(1).edition(now).entries];
  expect(listAt(NOW)).toEqual([parsePrefix('192.0.2.0')]);
  expect(listAt(5000)).toEqual([parsePrefix('192.0.2.0/31')]);
  expect(listAt(NOW)).toEqual([parsePrefix('192.0.2.0')]);
  index.apply('others', blocking('192.0.2.1'));
  expect(listAt(NOW)).toEqual([parsePrefix('192.0.2.0/31')]);
});
