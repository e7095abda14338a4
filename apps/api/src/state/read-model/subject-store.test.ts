import { formatPrefix, parsePrefix } from '@irdb/addresses';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SubjectStore, type Snapshot, type StoredEvidence } from './subject-store.js';

const NONE = { scores: [], reputation: undefined, blockedUntil: undefined };
const prefix = (text: string) => parsePrefix(text)!;

const time = fc.integer({ min: 1, max: 2 ** 42 });
const score = fc.record({
  categoryId: fc.nat(9),
  value: fc.double({ min: 0, max: 1e9, noNaN: true }),
  at: time,
  reporterIds: fc.array(fc.nat(), { maxLength: 4 }),
  lastReportAt: time,
});
const parts = fc.record(
  {
    scores: fc.array(score, { maxLength: 3 }),
    reputation: fc.option(fc.record({ value: fc.nat(99), reviewed: fc.boolean(), changedAt: time }), {
      nil: undefined,
      freq: 2,
    }),
    blockedUntil: fc.option(fc.oneof(time, fc.constant(Infinity)), { nil: undefined, freq: 2 }),
  },
  { requiredKeys: [] },
);
const updates = fc.array(
  fc.tuple(
    fc.constantFrom('192.0.2.0/24', '192.0.2.1', '192.0.2.2', '2001:db8::/64', '::/0'),
    fc.oneof(parts, fc.constant(NONE)),
  ),
  { maxLength: 30, size: 'max' },
);

/** The store promises no order of scores. */
const comparable = (evidence: StoredEvidence) => ({
  ...evidence,
  scores: evidence.scores
    .map((each) =>
      [
        each.categoryId,
        each.value,
        each.at,
        each.lastReportAt,
        each.reporters ?? each.reporterIds.length,
      ].join(),
    )
    .sort(),
});

function read(snapshot: Snapshot, rows: Uint32Array) {
  return new Map(
    Array.from(rows, (row) => [formatPrefix(snapshot.prefixAt(row)), comparable(snapshot.evidenceAt(row))]),
  );
}

it('holds what a map would, and each snapshot what it held then', () => {
  fc.assert(
    fc.property(updates, (steps) => {
      const store = new SubjectStore();
      const model = new Map<string, StoredEvidence>();
      const moments = steps.map(([text, evidence]) => {
        store.update({ prefix: prefix(text), evidence });
        const merged = { ...NONE, ...model.get(text), ...evidence };
        if (merged.scores.length > 0 || merged.reputation || merged.blockedUntil) model.set(text, merged);
        else model.delete(text);
        const ids = ({ scores }) => scores.map(({ reporterIds }) => reporterIds.join()).sort();
        for (const [key, each] of model) expect(ids(store.accountOf(prefix(key)))).toEqual(ids(each));
        const expected = new Map([...model].map(([key, each]) => [key, comparable(each)]));
        return { snapshot: store.snapshot(), rows: store.table.sortedRows(), expected };
      });
      for (const { snapshot, rows, expected } of moments) expect(read(snapshot, rows)).toEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});

it("gives a dropped subject's row to the next, blank", () => {
  const store = new SubjectStore();
  const scores = [{ categoryId: 1, value: 1, at: 1, reporterIds: [1], lastReportAt: 1 }];
  const reputation = { value: 0, reviewed: true, changedAt: 1 };
  const row = store.update({ prefix: prefix('192.0.2.1'), evidence: { scores, reputation } });
  store.update({ prefix: prefix('192.0.2.1'), evidence: NONE });
  expect(store.update({ prefix: prefix('192.0.2.2'), evidence: { blockedUntil: 5 } })).toBe(row);
  expect(store.evidenceAt(row)).toEqual({ scores: [], blockedUntil: 5 });
});

it('finds the subjects around an address, the smallest first', () => {
  const store = new SubjectStore();
  for (const text of ['192.0.0.0/8', '192.0.2.1', '192.0.2.2', '192.0.2.0/24', '::/0']) {
    store.update({ prefix: prefix(text), evidence: { blockedUntil: Infinity } });
  }
  const around = store.around(prefix('192.0.2.1')).map((subject) => formatPrefix(subject.prefix));
  expect(around).toEqual(['192.0.2.1', '192.0.2.0/24', '192.0.0.0/8']);
});
