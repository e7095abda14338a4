import { damaged, seeded } from '@irdb/harness/arbitrary';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { acceptsGzip, matchesEtag, preferredWait } from './pull-headers.js';

it.each([
  ['"abc"', true],
  ['W/"abc"', true],
  ['"x" , W/"abc"', true],
  ['abc', true],
  ['*', true],
  [undefined, false],
  ['', false],
  ['"ab"', false],
  ['"abcd"', false],
  ['"ABC"', false],
])('If-None-Match: %s matches "abc": %s', (header, matches) => {
  expect(matchesEtag(header, '"abc"')).toBe(matches);
});

it.each([
  ['wait=30', 30],
  ['respond-async, Wait = "5"; x', 5],
  [['handling=strict', 'wait=7'], 7],
  [`wait=${'9'.repeat(400)}`, 60],
  [undefined, 0],
  ['wait=-1', 0],
  ['wait=1.5', 0],
  ['await=5', 0],
])('Prefer gives its seconds (%#)', (header, seconds) => {
  expect(preferredWait(header)).toBe(seconds);
});

it.each([
  ['gzip', true],
  ['br, GZIP;q=0.5, deflate', true],
  [undefined, false],
  ['identity', false],
  ['gzip;q=0', false],
  ['gzip; q=0.000, br', false],
  ['notgzip', false],
])('Accept-Encoding: %s takes gzip: %s', (header, accepts) => {
  expect(acceptsGzip(header)).toBe(accepts);
});

it('makes sense of any bytes', () => {
  const holds = (bytes: Buffer) => {
    const header = bytes.toString('latin1');
    expect(preferredWait(header)).toSatisfy((wait) => Number.isInteger(wait) && wait >= 0 && wait <= 60);
    if (matchesEtag(header, '"abc"')) expect(header).toMatch(/abc|\*/);
    if (acceptsGzip(header)) expect(header).toMatch(/gzip/i);
  };
  fc.assert(fc.property(damaged('a, wait="30"; b', '"x", W/"abc"', 'br, gzip;q=0.5'), holds), seeded(1000));
});
