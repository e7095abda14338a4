import { formatPrefix } from '@irdb/addresses';
import dnsPacket from 'dns-packet';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nameOf, question, ZONE } from '../../../test/dns.js';
import { createLog } from '../../platform/logging/log.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { followPolicy } from './served-list.js';
import { Zone } from './zone.js';

const LISTED = ['192.0.2.99', '255.0.10.200', '2001:db8:abcd:ef01:2345:6789:f000:a', '127.0.0.1'];
const find = (ip) =>
  LISTED.includes(formatPrefix(ip)) ? { rule: 'manual_block', until: Infinity } : undefined;
const logs: string[] = [];
const log = createLog('info', { write: (line) => logs.push(line) });
const zoneOf = (options = {}) =>
  new Zone({
    name: 'BL.example.org',
    ttl: 60,
    list: () => ({ find, overlaps: () => false }),
    clock: { now: () => 5000 },
    log,
    ...options,
  });
const send = (packet: Buffer, zone = zoneOf()) => dnsPacket.decode(zone.respond(packet, true));
const ask = (name: string, type = 'A', fields = {}) => send(question(name, type, fields));

const NAME = nameOf('192.0.2.99');
const MAPPED = `f.f.f.f.${'0.'.repeat(20)}${ZONE}`;
const OPT = { type: 'OPT', name: '.', udpPayloadSize: 4096 };
const SOA = {
  type: 'SOA',
  name: ZONE,
  ttl: 60,
  data: { mname: ZONE, rname: `hostmaster.${ZONE}`, minimum: 60 },
};

it.each([
  ...LISTED.slice(0, 3).map(nameOf),
  nameOf(LISTED[2]).toUpperCase(),
  '2.0.0.127.bL.ExAmPlE.oRg',
  `2.0.0.0.0.0.f.7.${MAPPED}`,
  `3.6.2.0.0.0.0.c.${MAPPED}`,
])('lists %s, in the case that was asked', (name) => {
  expect(ask(name, 'A', { flags: dnsPacket.RECURSION_DESIRED })).toMatchObject({
    id: 7,
    rcode: 'NOERROR',
    flag_aa: true,
    flag_rd: true,
    flag_ra: false,
    questions: [{ name }],
    answers: [{ name, type: 'A', class: 'IN', ttl: 60, data: '127.0.0.2' }],
    additionals: [],
  });
});

it.each([
  nameOf('192.0.2.98'),
  nameOf('2001:db8::1'),
  nameOf('127.0.0.1'),
  `1.0.0.0.0.0.f.7.${MAPPED}`,
  `0.${nameOf(LISTED[2])}`,
  `1.${NAME}`,
  ...['099.2.0.192', '355.2.0.192', '256', 'www', 'g.1', '*', '-1'].map((labels) => `${labels}.${ZONE}`),
])('denies %s', (name) => {
  expect(ask(name)).toMatchObject({ rcode: 'NXDOMAIN', flag_aa: true, answers: [], authorities: [SOA] });
});

it.each([NAME, nameOf(LISTED[2]), `2.0.0.0.0.0.f.7.${MAPPED}`])('has no data on the way to %s', (name) => {
  const labels = name.split('.');
  for (let start = 1; start <= labels.length - 3; start++) {
    const reply = send(
      question(labels.slice(start).join('.')),
      zoneOf({ list: () => ({ find, overlaps: (network) => formatPrefix(network) === '2001::/16' }) }),
    );
    expect(reply).toMatchObject({ rcode: 'NOERROR', answers: [], authorities: [SOA] });
  }
});

it('answers by type', () => {
  const txt = { type: 'TXT', data: [Buffer.from('Listed by IRDB: manual_block')] };
  expect(ask(NAME, 'TXT').answers).toMatchObject([txt]);
  expect(ask(NAME, 'ANY').answers).toMatchObject([{ type: 'A' }, txt]);
  for (const type of ['AAAA', 'MX', 'SOA', 'NS']) {
    expect(ask(NAME, type)).toMatchObject({ rcode: 'NOERROR', answers: [], authorities: [SOA] });
  }
  expect(ask(ZONE, 'SOA').answers).toMatchObject([SOA]);
  expect(ask(ZONE, 'NS').answers).toMatchObject([{ type: 'NS', data: ZONE }]);
  expect(ask(ZONE, 'ANY').answers).toMatchObject([SOA, { type: 'NS' }]);
});

it.each([
  ['REFUSED', 'another zone', question('2.0.0.127.example.com')],
  ['REFUSED', 'the parent', question('example.org')],
  ['REFUSED', 'a label that ends like the zone', question(`x\x02${ZONE}`)],
  ['REFUSED', 'a transfer', question(ZONE, 'AXFR')],
  ['REFUSED', 'another class', question('', '', { questions: [{ name: NAME, type: 'A', class: 'CH' }] })],
  ['NOTIMP', 'an update', question(ZONE, 'SOA', { flags: 5 << 11 })],
  ['FORMERR', 'no question', question('', '', { questions: [] })],
  ['FORMERR', 'two questions', question('', '', { questions: Array(2).fill({ name: NAME, type: 'A' }) })],
  ['FORMERR', 'two OPT records', question(NAME, 'A', { additionals: [OPT, OPT] })],
  ['FORMERR', 'a cut question', question(NAME).subarray(0, -1)],
  ['FORMERR', 'too long a name', question(`${'a.'.repeat(120)}${ZONE}`)],
  ['FORMERR', 'a compression loop', Buffer.from('000700000001000000000000c00c00010001', 'hex')],
])('gives %s for %s', (rcode, _, packet) => {
  expect(send(packet)).toMatchObject({ id: 7, rcode, flag_aa: false, answers: [], authorities: [] });
});

it('speaks version 0 of EDNS', () => {
  const cookie = { ...OPT, flags: dnsPacket.DNSSEC_OK, options: [{ code: 10, data: Buffer.alloc(8) }] };
  expect(ask(NAME, 'A', { additionals: [cookie] })).toMatchObject({
    answers: [{ type: 'A' }],
    additionals: [{ type: 'OPT', ednsVersion: 0, extendedRcode: 0, flag_do: true, options: [] }],
  });
  expect(ask(NAME, 'A', { additionals: [{ ...OPT, ednsVersion: 1 }] })).toMatchObject({
    rcode: 'NOERROR',
    answers: [],
    additionals: [{ ednsVersion: 0, extendedRcode: 1, flag_do: false }],
  });
});

it('gives SERVFAIL until the index is loaded, and when a lookup fails', () => {
  const loading = zoneOf({ list: followPolicy('moderate', new MemoryIndex(), undefined, log) });
  expect(send(question(NAME), loading).rcode).toBe('SERVFAIL');
  expect(logs).toEqual([]);

  const broken = zoneOf({ list: () => ({}) });
  for (const name of [NAME, nameOf('192.0.2.1')]) expect(send(question(name), broken).rcode).toBe('SERVFAIL');
  expect(logs.splice(0)).toHaveLength(1);
});

it('survives any bytes', () => {
  const valid = [NAME, nameOf(LISTED[2]), ZONE, `${'a.'.repeat(119)}${ZONE}`].flatMap((name) => [
    question(name, 'ANY'),
    question(name, 'TXT', { additionals: [{ type: 'A', name, data: '192.0.2.1' }, OPT] }),
  ]);
  const byte = fc.nat(255).map((value) => [value]);
  const pointer = fc.nat(60).map((target) => [0xc0, target]);
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(byte, pointer)), { maxLength: 3 });
  const mutated = fc
    .tuple(fc.constantFrom(...valid), edits, fc.option(fc.nat(100), { freq: 2, nil: undefined }))
    .map(([original, changes, end]) => {
      const packet = Buffer.from(original);
      for (const [at, bytes] of changes) Buffer.from(bytes).copy(packet, at % packet.length);
      return packet.subarray(0, end);
    });
  const arbitrary = fc.uint8Array({ maxLength: 600, size: 'medium' }).map((bytes) => Buffer.from(bytes));

  const zone = zoneOf();
  const rcodes = new Set();
  const holds = (packet: Buffer, isAllowed: boolean) => {
    const reply = zone.respond(packet, isAllowed);
    if (packet.length < 12 || packet[2] >= 0x80) return reply === undefined;
    const { id, type, rcode } = dnsPacket.decode(reply);
    rcodes.add(rcode);
    const isWhole =
      dnsPacket.decode.bytes === reply.length && reply.length <= (isAllowed ? 512 : packet.length);
    return (
      isWhole &&
      id === packet.readUInt16BE() &&
      type === 'response' &&
      zone.respond(reply, true) === undefined
    );
  };
  fc.assert(fc.property(fc.oneof(mutated, mutated, arbitrary), fc.boolean(), holds), {
    seed: 5782,
    numRuns: 10_000,
  });
  expect([...rcodes].sort()).toEqual(['FORMERR', 'NOERROR', 'NOTIMP', 'NXDOMAIN', 'REFUSED']);
  expect(logs).toEqual([]);
});
