import { formatPrefix, parsePrefix, PrefixList } from '@irdb/addresses';
import { DEFAULT_POLICY, DEFAULT_RECOVERY } from '@irdb/rules';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FEED_TAG } from './feeds.js';
import { PolicyList } from './policy-list.js';
import { SubjectStore } from './subject-store.js';

const prefix = fc
  .tuple(fc.boolean(), fc.nat(15), fc.constantFrom(0, 0, 0, 0, 1, 2, 4))
  .map(([isV4, host, bits]) => {
    const first = (host >> bits) << bits;
    return parsePrefix(
      isV4 ? `203.0.113.${first}/${32 - bits}` : `2001:db8:0:${first.toString(16)}::/${64 - bits}`,
    );
  });

const step = fc.record({
  action: fc.constantFrom('list', 'list', 'list', 'drop', 'drop', 'wait', 'wait', 'set back'),
  prefix,
  ms: fc.integer({ min: -3, max: 20 }),
  read: fc.constantFrom('nothing', 'version', 'entries', 'entries', 'edition'),
});

function sourcesOf(allowed, fed) {
  const allowlist = PrefixList.from(allowed);
  return {
    definitions: { categories: new Map(), recovery: DEFAULT_RECOVERY, policies: new Map() },
    store: new SubjectStore(),
    feeds: new Map([[1, { id: 1, entries: PrefixList.from(fed, () => FEED_TAG + 1) }]]),
    sparedAt: () => allowlist,
  };
}

const policyOf = (maxEntries = null) => ({
  ...DEFAULT_POLICY,
  includePrivate: false,
  feedIds: [1],
  maxEntries,
});
const tagged = (list: PrefixList) => [...list].map((entry, at) => `${formatPrefix(entry)} ${list.tagAt(at)}`);

function blockUntil(list: PolicyList, subject, blockedUntil?: number) {
  const row = list.store.update({ prefix: subject, evidence: { blockedUntil } });
  list.subjectChanged(row, subject, list.store.evidenceAt(row));
}

it('patches its way to what a plain build gives, and names each entry that it changed', () => {
  const few = fc.array(prefix, { maxLength: 3 });
  const steps = fc.array(step, { minLength: 40, maxLength: 80 });
  let patches = 0;
  const property = fc.property(few, few, fc.constantFrom(null, null, 5), steps, (allowed, fed, max, all) => {
    const [sources, policy] = [sourcesOf(allowed, fed), policyOf(max)];
    const list = new PolicyList(policy, sources);
    let [now, watched, told] = [1000, undefined, new Set<string>()];
    for (const { action, prefix: subject, ms, read } of all) {
      if (action === 'wait') now += Math.abs(ms >> 1);
      else if (action === 'set back') now -= Math.max(0, ms - 12);
      else blockUntil(list, subject, action === 'list' ? now + ms : undefined);
      if (read === 'version') list.version(now);
      if (read === 'nothing' || read === 'version') continue;

      const plain = new PolicyList(policy, sources).edition(now);
      const entries = list.entries(now);
      if (entries !== watched) {
        told = new Set(Array.from(entries.toList(), formatPrefix));
        entries.onChange = (entry) => {
          patches++;
          if (!told.delete(formatPrefix(entry))) told.add(formatPrefix(entry));
        };
        watched = entries;
      }
      expect([...told].sort()).toEqual(Array.from(plain.entries, formatPrefix).sort());
      if (read !== 'edition') continue;
      expect(tagged(list.edition(now).entries)).toEqual(tagged(plain.entries));
      expect(list.edition(now).omitted).toBe(plain.omitted);
    }
  });
  fc.assert(property, { seed: 20_260_429, numRuns: 80 });
  expect(patches).toBeGreaterThan(300);
});

it('builds nothing anew for subjects that come, go or expire', () => {
  const list = new PolicyList(policyOf(), sourcesOf([], []));
  const entries = list.entries(1000);
  for (let host = 0; host < 600; host++)
    blockUntil(list, parsePrefix(`198.18.${host >> 8}.${host & 255}`), 2000 + host);
  expect(list.entries(1000).size).toBe(600);
  expect(list.entries(2299).size).toBe(300);
  blockUntil(list, parsePrefix('198.18.0.0/16'), Infinity);
  expect(list.entries(2299).size).toBe(1);
  expect(list.entries(9000)).toBe(entries);
});

it('misses no change that comes while it is being prepared', async () => {
  const sources = sourcesOf([], []);
  const subjects = Array.from({ length: 60_000 }, (_, at) => parsePrefix(`198.18.${at >> 8}.${at & 255}`));
  for (const subject of subjects) sources.store.update({ prefix: subject, evidence: { blockedUntil: 5000 } });
  const list = new PolicyList(policyOf(), sources);
  const prepared = list.prepare();
  expect(list.isPrepared).toBe(false);
  for (let at = 0; at < subjects.length; at += 997) blockUntil(list, subjects[at], undefined);
  blockUntil(list, parsePrefix('203.0.113.1'), 5000);
  await prepared;
  expect(list.entries(1000).size).toBe(60_000 - 61 + 1);
  expect(list.edition(1000).entries.equals(new PolicyList(policyOf(), sources).edition(1000).entries)).toBe(
    true,
  );
});
