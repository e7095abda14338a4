import { join } from 'node:path';
import { formatPrefix, parsePrefix } from '@irdb/addresses';
import { Program } from '@irdb/harness/program';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CONSUMERS } from './host.js';
import { bodyOf } from './mock-irdb.js';

function check(entries: readonly string[]): Program {
  return new Program('awk', ['-f', join(CONSUMERS, 'irdb-check.awk')], { input: bodyOf(entries) });
}

test('whatever IRDB can write passes', async () => {
  const parts = (max: number, length: number) =>
    fc.array(fc.oneof(fc.constant(0), fc.nat(max)), { minLength: length, maxLength: length });
  const ipv4 = fc
    .tuple(parts(0xff, 4), fc.integer({ min: 1, max: 32 }))
    .map(([p, bits]) => `${p.join('.')}/${bits}`);
  const ipv6 = fc
    .tuple(parts(0xfffe, 8), fc.integer({ min: 1, max: 128 }))
    .map(([p, bits]) => `${p.map((group) => group.toString(16)).join(':')}/${bits}`);
  const entries = fc
    .sample(fc.oneof(ipv4, ipv6), { numRuns: 5000, seed: 1 })
    .map((text) => formatPrefix(parsePrefix(text)!));

  expect(await check(entries).output()).toBe('');
});

test.each([
  ...[
    '',
    ' 192.0.2.1',
    '192.0.2.1\r',
    '192.0.2.1 # note',
    '192.0.2.1\0',
    'example.com',
    '192.0.2.1-192.0.2.9',
  ],
  ...['192.0.2', '192.0.2.1.1', '192.0.2.256', '192.0.2.01', '0x7f.0.0.1'],
  ...['0.0.0.0/0', '192.0.2.0/', '192.0.2.0/33', '192.0.2.0/024', '192.0.2.0/24/24', '192.0.2.1/24', '/24'],
  ...[
    '2001:db8',
    '2001:db8:::1',
    '2001::db8::1',
    ':2001:db8::',
    '2001:db8::12345',
    '2001:db8::g',
    'fe80::1%eth0',
  ],
  ...['1:2:3:4:5:6:7', '1:2:3:4:5:6:7:8:9', '1:2:3:4::5:6:7:8'],
  ...['::/0', '2001:db8::/129', '2001:db8::1/64', '2001:db8:1::/47'],
])('%j is refused', async (line) => {
  const checking = check(['203.0.113.1', line]);
  expect(await checking.exited).toBe(1);
  expect(checking.stdout).toMatch(/^Line 2 is not an address or a network: [ -~]*\n$/);
});
