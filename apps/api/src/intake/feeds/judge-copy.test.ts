import { parseList } from '@irdb/lists';
import { expect, it } from 'vitest';
import { profileOf } from './copy-profile.js';
import { judgeCopy } from './judge-copy.js';

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');
const hosts = (count: number, from = 0) =>
  lines(count, (at) => `198.18.${(from + at) >> 8}.${(from + at) & 255}`);
const subnets = (count: number) => lines(count, (at) => `2001:db8:${at}::/64`);
const eights = (count: number) => lines(count, (at) => `${11 + at}.0.0.0/8`);
const junk = (count: number) => lines(count, (at) => `host${at}.example`);

const profile = (file: string) =>
  profileOf(parseList(Buffer.from(file), { purpose: 'blocklist', outermost: true }));
const judge = async (before: string | null, after: string) =>
  judgeCopy(await profile(after), before === null ? null : await profile(before));

const BOGONS =
  '0.0.0.0/8\n10.0.0.0/8\n100.64.0.0/10\n127.0.0.0/8\n169.254.0.0/16\n192.168.0.0/16\n224.0.0.0/3\n';

it.each([
  ['a first copy with one entry', null, hosts(1)],
  ['a first copy as wide as FireHOL level 1', null, BOGONS + eights(5) + hosts(4000)],
  ['a first copy as wide as a cloud', null, `${eights(7)}2002::/16\n2a01::/24\n`],
  ['a first copy that is mostly private ranges', null, BOGONS + hosts(1)],
  ['a short file with a few damaged lines', null, hosts(1) + junk(4)],
  ['a file that is half damaged', hosts(100), hosts(100) + junk(100)],
  ['a full turnover', hosts(1000), hosts(1000, 5000)],
  ['shrinking to a third', hosts(900), hosts(300)],
  ['growing threefold', hosts(1000), hosts(3000)],
  ['a small feed that shrinks', hosts(21), hosts(1)],
  ['a small feed that grows', hosts(1), hosts(501) + subnets(500)],
  ['a small feed that gains networks', hosts(3), `${hosts(3)}11.0.0.0/14\n2001:db8::/32\n`],
  ['a small feed that loses networks', `${hosts(3)}11.0.0.0/14\n2001:db8::/32\n`, hosts(3)],
  ['churn in a wide copy that was accepted', eights(40), eights(43)],
  ['churn in a damaged file that was accepted', hosts(10) + junk(90), hosts(8) + junk(95)],
  ['a new entry in a sentence that was accepted', '192.0.2.1 our main office', '192.0.2.2 our main office'],
])('passes %s', async (_, before, after) => {
  expect(await judge(before, after)).toBeUndefined();
});

it.each([
  ['Its IPv4 entries would shrink from 901 to 300.', hosts(901), hosts(300)],
  ['Its IPv4 entries would shrink from 22 to 1.', hosts(22), hosts(1)],
  ['Its IPv6 entries would shrink from 50 to 0.', hosts(1000) + subnets(50), hosts(1000)],
  ['Its IPv4 entries would grow from 1,000 to 3,001.', hosts(1000), hosts(3001)],
  ['Its IPv6 entries would grow from 1 to 502.', subnets(1), subnets(502)],
  ['Its IPv4 space would grow from 1,000 to 16,778,216 addresses.', hosts(1000), hosts(1000) + eights(1)],
  ['Its IPv4 space would shrink from 524,288 to 1 addresses.', '11.0.0.0/13', '11.0.0.0'],
  ['Its IPv6 space would grow from 1 to 34,359,738,368 /64 networks.', subnets(1), '2001:db8::/29'],
  ['It covers 6.3% of all IPv4 addresses.', null, eights(16)],
  ['It covers 6.3% of all IPv4 addresses.', eights(15), eights(16)],
  ['It covers 18% of all IPv4 addresses.', eights(40), eights(45)],
  ['It covers 0.0076% of all IPv6 addresses.', null, lines(5, (at) => `2a0${at}::/16`)],
  ["1,999 of its 2,000 lines can't be read.", null, hosts(1) + junk(1999)],
  ["101 of its 201 lines can't be read.", hosts(100), hosts(100) + junk(101)],
  ["990 of its 1,000 lines can't be read.", hosts(10) + junk(90), hosts(10) + junk(990)],
  ['It reads like an error message with an address in it.', null, '203.0.113.5 has exceeded its quota'],
  ['It reads like an error message with an address in it.', hosts(2), '203.0.113.5 has exceeded its quota'],
])('holds back: %s', async (reason, before, after) => {
  expect(await judge(before, after)).toBe(reason);
});
