import { seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bsdTime, isoTime } from './time.js';

test('an ISO time is what Date makes of it', () => {
  const date = fc.date({ min: new Date('1971-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
  const fraction = fc.constantFrom('', '.5', '.25', '.125', '.1234', '.123456789');
  const zone = fc.constantFrom('Z', '+00:00', '+0530', '-12:01', '');
  const holds = (day: Date, part: string, offset: string) => {
    const text = day.toISOString().slice(0, 19) + part;
    expect(isoTime(text + offset, 'utc')).toBe(Date.parse(text + (offset || 'Z')));
  };
  fc.assert(fc.property(date, fraction, zone, holds), seeded(500));
});

test.each([
  ['Dec 31 23:59:59', '2027-01-01T00:00:05Z', '2026-12-31T23:59:59Z'],
  ['Jan  1 08:00:00', '2026-12-31T23:00:00Z', '2027-01-01T08:00:00Z'],
  ['Jan 3 08:00:00.25', '2026-12-31T23:00:00Z', '2026-01-03T08:00:00.250Z'],
  ['Mar 02 10:00:00', '2019-06-01T00:00:00Z', '2019-03-02T10:00:00Z'],
  ['Feb 29 10:00:00', '2026-06-01T00:00:00Z', '2024-02-29T10:00:00Z'],
  ['Feb 30 10:00:00', '2026-06-01T00:00:00Z', 'never'],
  ['Mrz  2 10:00:00', '2026-06-01T00:00:00Z', 'never'],
])('%s, written by %s, is %s', (text, writtenBy, time) => {
  expect(bsdTime(text, Date.parse(writtenBy))).toBe(Date.parse(time));
});

test('a local time follows a change of daylight saving', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  onTestFinished(() => void vi.unstubAllEnvs());
  const times = ['28 12:00:00', '29 01:59:59', '29 03:00:00', '30 12:00:00'].map((time) =>
    isoTime(`2037-03-${time}`, 'local'),
  );
  expect(times).toEqual(
    ['28T11:00:00', '29T00:59:59', '29T01:00:00', '30T10:00:00'].map((time) =>
      Date.parse(`2037-03-${time}Z`),
    ),
  );
});
