import { damaged, seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entryOf } from '../../list/held-list.js';
import { MOST_LOGS, readMessage } from './messages.js';

const LOG = { name: '/var/log/auth.log', parsed: 3, unparsed: 1, problem: null };
const PROGRESS = { progress: { logs: [LOG], unsent: 2, why: 'IRDB is away.' } };
const FLAGGED = { flagged: { client: '192.0.2.1', service: 'ssh', at: 5 } };

test('reads what the reader says', () => {
  expect(readMessage(JSON.stringify(PROGRESS))).toEqual(PROGRESS);
  expect(readMessage(JSON.stringify(FLAGGED))).toEqual({
    flagged: { ...FLAGGED.flagged, client: entryOf('192.0.2.1') },
  });
});

test('bounds what a reader that was taken over says', () => {
  const logs = Array(500).fill({
    name: 'x'.repeat(5000),
    parsed: -1,
    unparsed: '9',
    problem: {},
  });
  const { progress } = readMessage(JSON.stringify({ progress: { logs } }));
  expect(progress.logs).toHaveLength(MOST_LOGS);
  expect(progress.logs[0]).toMatchObject({ parsed: 0, unparsed: 0, problem: null });
  expect(progress.logs[0].name).toBe(`${'x'.repeat(200)}…`);
  expect(readMessage('{"flagged":{"client":"192.0.2.1; flush ruleset"}}')).toBeUndefined();
});

test('no bytes make it throw', () => {
  const lines = damaged(JSON.stringify(PROGRESS), JSON.stringify(FLAGGED));
  const property = fc.property(lines, (bytes) => {
    expect(() => readMessage(bytes.toString())).not.toThrow();
  });
  fc.assert(property, seeded(500));
});
