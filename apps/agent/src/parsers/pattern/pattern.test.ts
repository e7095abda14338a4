import { formatAddress } from '@irdb/addresses';
import { expect, test } from 'vitest';
import { LogReader } from '../log-reader.js';
import { Pattern } from './pattern.js';

function read(source: string, line: string) {
  const ownServices = [{ name: 'app', program: undefined, failure: new Pattern(source), success: undefined }];
  return new LogReader({ trustedProxies: [], ownServices }, () => Date.parse('2026-12-31')).read(line, 1);
}

test.each([
  ['from <ip>', 'from 203.0.113.7:4000', '203.0.113.7'],
  ['from <HOST>$', 'from ::ffff:203.0.113.7', '203.0.113.7'],
  ['failed.*<ip>', 'failed for 203.0.113.7', '203.0.113.7'],
  [String.raw`\[<ip>\]:\d+`, '[2001:db8::7]:4000', '2001:db8::7'],
  [String.raw`from (?P<ip>\S+)`, 'from 2001:db8::7', '2001:db8::7'],
  ['for .* from <ip>$', 'for x from 198.51.100.9 from 203.0.113.7', '203.0.113.7'],
  ['ERROR auth: bad <ip>', '2026-03-02T10:00:00Z ERROR auth: bad 203.0.113.7', '203.0.113.7'],
])('%s finds the client in %j', (source, line, address) => {
  expect(formatAddress(read(source, line).client)).toBe(address);
});

test.each([
  ['for .* from <ip>', 'for x from 203.0.113.7 agent y from 198.51.100.9'],
  ['from <ip>', 'for x from 198.51.100.9 from 203.0.113.7'],
  ['failed.*<ip>', 'failed for 2001:db8::7'],
  ['from <ip>', 'from 203.0.113.7.example.org'],
  ['from <ip>', 'from 203.0.113.777'],
])('%s takes nobody from %j', (source, line) => expect(read(source, line).client).toBeUndefined());

test.each([
  ['bad <ip>', '[2026-03-02 11:00:00,000 +01:00] bad 203.0.113.7'],
  ['bad <ip>', '2026/03/02 10:00:00 [W] bad 203.0.113.7'],
  ['bad <ip>', 'Mar  2 10:00:00 bad 203.0.113.7'],
  ['bad <ip>', '1772445600.000 bad 203.0.113.7'],
  ['"at":"<time>","ip":"<ip>"', '{"id":1,"at":"2026-03-02T05:00:00-05:00","ip":"203.0.113.7"}'],
  [String.raw`^<ip> \[<time>\]`, '203.0.113.7 [02/Mar/2026:10:00:00 +0000] bad'],
])('%s finds the time in %j', (source, line) => {
  expect(read(source, line).time).toBe(Date.parse('2026-03-02T10:00:00Z'));
});
