import { expect, test } from 'vitest';
import { openJournalEntry } from '../../envelopes/journal.js';
import { Pieces } from '../../envelopes/pieces.js';
import { OVERLONG } from '../line-splitter.js';
import { EntrySplitter, linesOf } from './entries.js';
import { FIELDS } from './journalctl.js';

test.each([997, 65_536])('each entry has its cursor, however long, in chunks of %i', (size) => {
  const huge = 'x'.repeat(600_000);
  const entries = [
    [{ MESSAGE: '"__CURSOR":"forged"', __CURSOR: 'a' }],
    [{ __CURSOR: 'b', MESSAGE: huge }, OVERLONG],
    [{ MESSAGE: huge, __CURSOR: 'c', _COMM: huge }, OVERLONG],
    [{ MESSAGE: 'é'.repeat(33_000), __CURSOR: 'd' }, OVERLONG],
    [{ MESSAGE: Array(48 * 1024).fill(255), __CURSOR: 'e' }],
  ];
  const text = `${entries.map(([entry]) => `${JSON.stringify(entry)}\n`).join('')}{"__CURSOR":"cut off"`;
  const splitter = new EntrySplitter();
  const found = [];
  for (let at = 0; at < text.length; at += size) found.push(...splitter.push(text.slice(at, at + size)));
  expect(found).toEqual(
    entries.map(([entry, line]) => ({ cursor: entry.__CURSOR, line: line ?? JSON.stringify(entry) })),
  );
});

test("the agent's own output is left out, and not that of an earlier process with its number", () => {
  const ours = { _PID: String(process.pid), _STREAM_ID: '1', __REALTIME_TIMESTAMP: `${Date.now()}000` };
  const others = [{ ...ours, __REALTIME_TIMESTAMP: '1' }, { MESSAGE: '"SYSLOG_IDENTIFIER":"irdb-agent"' }];
  const entries = [ours, { SYSLOG_IDENTIFIER: 'irdb-agent' }, ...others];
  const lines = linesOf(entries.map((entry) => ({ cursor: '', line: JSON.stringify(entry) })));
  expect(lines.map((line) => JSON.parse(line))).toEqual(others);
});

test('journalctl is asked for every field that the envelope reads', () => {
  const read = new Set();
  for (const entry of [{ MESSAGE: 'a' }, { MESSAGE: 'a', _UID: '0' }]) {
    const watched = new Proxy(entry, { get: (target, name) => (read.add(name), target[name]) });
    openJournalEntry(watched, 1, new Pieces());
  }
  expect([...read].sort()).toEqual([...FIELDS, '__REALTIME_TIMESTAMP'].sort());
});
