import { expect, it } from 'vitest';
import { isAllowedAddress, literalAddress, redirectTarget } from './guard.js';

it.each([
  '169.254.0.0',
  '169.254.169.254',
  '169.254.255.255',
  '::ffff:169.254.169.254',
  '::ffff:0:a9fe:a9fe',
  '::a9fe:a9fe',
  '64:ff9b::a9fe:a9fe',
  '64:ff9b:1:abcd::169.254.169.254',
  '2002:a9fe:a9fe::1',
  'fe80::1',
  'FEBF::1',
  'fe80::1%eth0',
  'fd00:ec2::254',
  'not an address',
])('refuses %s', (address) => expect(isAllowedAddress(address)).toBe(false));

it.each([
  '127.0.0.1',
  '::1',
  '10.0.0.1',
  '169.253.255.255',
  '169.255.0.0',
  'fd00::1',
  '64:ff9b::203.0.113.7',
  '64:ff9b:1::203.0.113.7',
  '2001:db8::a9fe:a9fe',
])('allows %s', (address) => expect(isAllowedAddress(address)).toBe(true));

it.each([
  ['http://0xcb007107/', '203.0.113.7'],
  ['http://3405803783/', '203.0.113.7'],
  ['http://0313.0.0161.7./', '203.0.113.7'],
  ['http://[::ffff:203.0.113.7]:80/', '::ffff:cb00:7107'],
  ['http://203.0.113.7@example.org/', undefined],
])('finds the address of %s', (url, address) => expect(literalAddress(new URL(url))).toBe(address));

it('follows a redirect up to https, but not down from it', () => {
  const secure = new URL('https://example.org/a/b');
  expect(redirectTarget(new URL('http://example.org/'), secure.href)).toEqual(secure);
  expect(redirectTarget(secure, 'c').href).toBe('https://example.org/a/c');
  expect(() => redirectTarget(secure, 'http://example.org/')).toThrow('from https to http');
});
