import { expect, test } from 'vitest';
import { statusWith } from '../../../test/host-status.js';
import { describeStatus, faultsOf } from './describe.js';

test('says in five lines that all is well', () => {
  expect(describeStatus(statusWith())).toEqual([
    'Host:      web-1 of https://irdb.example.org; agent 1.2.3, running since 2026-05-17T10:00:00Z',
    'Reads:     the journal: 40 lines parsed, 0 unparsed',
    'Found:     1 attack, the last from 203.0.113.8 on ssh at 2026-05-17T10:02:11Z',
    'Enforces:  the current list of 120 entries, in nftables; 7 packets dropped',
    'Wrong:     nothing',
  ]);
});

test('observe mode is no fault, but is not called enforcing', () => {
  const status = statusWith({ mode: 'observe' });
  expect(faultsOf(status)).toEqual([]);
  expect(describeStatus(status)[3]).toMatch(/^Enforces: +nothing, in observe mode.*1 packet would have been/);
});

test.each([
  [statusWith({ in_sync: false }), 'does not hold'],
  [statusWith({}, { logs: [] }), 'No log is being read'],
  [statusWith({}, { logs: [{ name: 'a.log', parsed: 0, unparsed: 0, problem: 'Gone.' }] }), 'a.log: Gone.'],
  [statusWith({ in_sync: false }, { problems: ['Cannot reach IRDB.'] }), 'Cannot reach IRDB.'],
])('names fault %#', (status, fault) => {
  expect(faultsOf(status)).toEqual([expect.stringContaining(fault)]);
});
