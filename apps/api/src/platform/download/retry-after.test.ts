import { expect, it, onTestFinished, vi } from 'vitest';
import { retryAfterSeconds } from './retry-after.js';

it.each([
  ['120', 120],
  ['9'.repeat(30), 86_400],
  ['Wed, 29 Apr 2026 12:00:00 GMT', 7200],
  ['Wednesday, 29-Apr-26 12:00:00 GMT', 7200],
  ['Wed Apr 29 12:00:00 2026', 7200],
  ['Thu, 29 Apr 2027 12:00:00 GMT', 86_400],
  ['Wed, 29 Apr 2026 09:00:00 GMT', null],
  ['0', null],
  ['-2030', null],
  ['Soon', null],
  ['', null],
  [undefined, null],
])('reads %s as %s', (header, seconds) => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(retryAfterSeconds(header, Date.parse('2026-04-29T10:00:00Z'))).toBe(seconds);
});
