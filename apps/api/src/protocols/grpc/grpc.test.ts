import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { join } from 'node:path';
import { status } from '@grpc/grpc-js';
import { loadFileDescriptorSetFromBuffer } from '@grpc/proto-loader';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { freePort } from '@irdb/harness/free-port';
import { protoPath } from 'grpc-health-check';
import descriptors from 'protobufjs/ext/descriptor/index.js';
import { generate } from 'selfsigned';
import { describe, expect, it } from 'vitest';
import { holdLock } from '../../../test/faults.js';
import { authorization, grpcClient } from '../../../test/grpc.js';
import { metric } from '../../../test/metrics.js';
import { ADMIN_TOKEN, SECOND, startTestApi, TestApi, useTestApi } from '../../../test/test-api.js';
import { readSettings } from '../../platform/settings/settings.js';
import { readCredentials } from './tls.js';

const api = useTestApi({ GRPC_PORT: '0', API_RATE_LIMIT_PER_SECOND: '5' });

const HEALTH = { proto: protoPath, service: 'grpc.health.v1.Health' };
const urlOf = (on: TestApi) => on.running.listeners.find(({ name }) => name === 'gRPC').url;
const call = (method, request, token?) => grpcClient(urlOf(api)).call(method, request, token);
const event = (ip: string, fields = {}) => ({ ip, category: 'brute_force', ...fields });
const reportsOf = async (ip: string) => (await api.admin('GET', `ips/${ip}`)).body.reports;

describe('Submit', () => {
  it('stores events and aggregates as reports, which list their addresses', async () => {
    const { id, token } = await api.reporter();
    const request = {
      events: [event('::ffff:192.0.2.1', { metadata_json: '{"user": "röot"}' })],
      aggregates: [event('2001:db8::1', { category: 'spam', count: 40 })],
    };
    expect(await call('Submit', request, token)).toEqual({ accepted: 2, replayed: false });
    expect(await reportsOf('192.0.2.1')).toMatchObject([
      { reporter_id: id, count: 1, metadata: { user: 'röot' } },
    ]);
    expect(await reportsOf('2001:db8::1')).toMatchObject([{ category: 'spam', count: 40, metadata: null }]);
    expect(await (await api.consumer()).list()).toEqual(['192.0.2.1', '2001:db8::/64']);
    const labels = 'method="GRPC",route="/irdb.v1.Reputation/Submit",status="200"';
    expect(await metric(api, `irdb_http_request_duration_seconds_count{${labels}}`)).toBe(1);
  });

  it('counts a retry once, even over HTTP, and refuses its key for another request', async () => {
    const { token, batch } = await api.reporter();
    const request = { events: [event('192.0.2.2')], idempotency_key: 'k' };
    await call('Submit', request, token);
    expect(await call('Submit', request, token)).toEqual({ accepted: 1, replayed: true });
    expect((await batch(request.events, { 'idempotency-key': 'k' })).status).toBe(202);
    expect(await reportsOf('192.0.2.2')).toHaveLength(1);
    expect(await call('Submit', { ...request, events: [event('192.0.2.3')] }, token)).toMatchObject({
      code: status.ALREADY_EXISTS,
      details: expect.stringMatching(/^idempotency_key_reused: /),
    });
  });

  const good = event('192.0.2.9');
  const withMetadata = (metadata_json) => ({ events: [good, { ...good, metadata_json }] });
  it.each([
    [{}, 'events and aggregates together must not be empty'],
    [{ events: Array(1000).fill(good), aggregates: [{ ...good, count: 1 }] }, 'at most 1000 reports'],
    [{ events: [good, event('192.0.2.0/24')] }, 'events.1.ip must be a valid IPv4 or IPv6 address'],
    [{ events: [good], aggregates: [good] }, 'aggregates.0.count must be at least 1'],
    [{ aggregates: [{ ...good, count: 10_001 }] }, 'aggregates.0.count must be at most 10000'],
    [
      { events: [good], aggregates: [{ ...good, count: 1, category: 'x' }] },
      'aggregates.0.category is not a known',
    ],
    [withMetadata('{'), 'events.1.metadata_json is not valid JSON'],
    [withMetadata('[]'), 'events.1.metadata_json must be an object'],
    [withMetadata(`{"a": "${'x'.repeat(4096)}"}`), 'events.1.metadata_json must be at most 4 KiB'],
    [withMetadata('{"é": "\\u0000"}'), 'events.1.metadata_json.é must not contain a NUL'],
    [withMetadata(`{"${'🦊'.repeat(9000)}": "\\u0000"}`), 'events.1.metadata_json.🦊'],
    [withMetadata('['.repeat(100_000) + ']'.repeat(100_000)), 'is nested more than 32 levels deep'],
    [{ events: [good], idempotency_key: 'é' }, 'idempotency_key must be 1 to 255 printable'],
  ])('refuses bad request %#, and stores none of it', async (request, cause) => {
    expect(await call('Submit', request, (await api.reporter()).token)).toMatchObject({
      code: status.INVALID_ARGUMENT,
      details: expect.stringContaining(cause),
    });
    expect(await reportsOf(good.ip)).toEqual([]);
  });

  it('refuses bytes that are no message, and a message over 4 MiB', async () => {
    const { token } = await api.reporter();
    const { stub } = grpcClient(urlOf(api));
    const send = (bytes: Buffer) =>
      new Promise((resolve) =>
        stub.makeUnaryRequest(stub.Submit.path, Buffer.from, String, bytes, authorization(token), resolve),
      );
    expect(await send(Buffer.from([0x0a, 0x7f]))).toMatchObject({ code: status.INVALID_ARGUMENT });
    expect(await send(Buffer.alloc(4 * 2 ** 20 + 1))).toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
      details: expect.stringContaining('4194304'),
    });
  });

  it('shares the bucket of its token with HTTP', async () => {
    const { token, report } = await api.reporter();
    for (let sent = 0; sent < 9; sent++) await report('not an address');
    const request = { events: [event('192.0.2.4')] };
    expect(await call('Submit', request, token)).toMatchObject({ accepted: 1 });
    const refusal = await call('Submit', request, token);
    expect(refusal).toMatchObject({
      code: status.RESOURCE_EXHAUSTED,
      details: expect.stringContaining('rate limit'),
    });
    expect(refusal.metadata.get('grpc-retry-pushback-ms')).toEqual(['1000']);
    expect((await report('192.0.2.4')).status).toBe(429);
    api.clock.advance(SECOND);
    expect(await call('Submit', request, token)).toMatchObject({ accepted: 1 });
  });
});

describe('GetScore', () => {
  it("gives the script's score, and counts as a sign of life", async () => {
    await api.admin('PUT', 'scoring-script', {
      source: 'function score(ip, events) { return events[0].count / 4 }',
    });
    await (await api.reporter()).report('192.0.2.5', { count: 7 });
    const { id, token } = await api.consumer();
    expect(await call('GetScore', { ip: '::ffff:192.0.2.5' }, token)).toEqual({
      ip: '192.0.2.5',
      score: 1.75,
    });
    expect((await api.admin('GET', `consumers/${id}`)).body.last_pull_at).toBe(api.clock.in(0));
    expect(await call('GetScore', { ip: 'x' }, token)).toMatchObject({ code: status.INVALID_ARGUMENT });
    expect(await call('GetScore', { ip: '192.0.2.6' }, token)).toMatchObject({
      code: status.FAILED_PRECONDITION,
      details: expect.stringMatching(/^script_failed: .*count/),
    });
  });
});

it('admits only the right kind of token', async () => {
  const [reporter, consumer] = [await api.reporter(), await api.consumer()];
  for (const [method, otherKind] of [
    ['Submit', consumer.token],
    ['GetScore', reporter.token],
  ]) {
    for (const token of [undefined, 'wrong', ADMIN_TOKEN, otherKind])
      expect(await call(method, {}, token)).toMatchObject({ code: status.UNAUTHENTICATED });
  }
});

it.each(['v1', 'v1alpha'])('describes itself through reflection %s', async (version) => {
  const { stub } = grpcClient(urlOf(api), {
    proto: createRequire(import.meta.url).resolve(
      `@grpc/reflection/build/proto/grpc/reflection/${version}/reflection.proto`,
    ),
    service: `grpc.reflection.${version}.ServerReflection`,
  });
  const stream = stub.ServerReflectionInfo();
  stream.write({ list_services: '*' });
  stream.write({ file_containing_symbol: 'irdb.v1.Reputation' });
  stream.end({ file_containing_symbol: HEALTH.service });
  const [list, file, health] = await stream.toArray();
  expect(list.list_services_response.service).toEqual([
    { name: 'irdb.v1.Reputation' },
    { name: HEALTH.service },
  ]);
  // A set of one file: field 1, and the file's length as a varint of two bytes.
  const [descriptor] = file.file_descriptor_response.file_descriptor_proto;
  const set = Buffer.from([0x0a, (descriptor.length & 0x7f) | 0x80, descriptor.length >> 7, ...descriptor]);
  expect(Object.keys(loadFileDescriptorSetFromBuffer(set)['irdb.v1.Reputation'])).toEqual([
    'Submit',
    'GetScore',
  ]);
  // grpcurl refuses a file in which the entries of a map have any other name.
  const { messageType } = descriptors.FileDescriptorProto.decode(
    health.file_descriptor_response.file_descriptor_proto[0],
  );
  expect(messageType.find(({ name }) => name === 'HealthListResponse')).toMatchObject({
    field: [{ name: 'statuses', typeName: 'StatusesEntry' }],
    nestedType: [{ name: 'StatusesEntry', options: { mapEntry: true } }],
  });
});

it('serves only once loaded, and at shutdown answers what has arrived', async () => {
  const { token } = await api.reporter();
  const consumer = await api.consumer();
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const replica = Object.assign(new TestApi({ GRPC_PORT: String(port) }), { databaseUrl: api.databaseUrl });
  const startLock = await holdLock(api.databaseUrl);
  const starting = replica.start();
  await startLock.waitedForBy(1);
  const watch = grpcClient(url, HEALTH).stub.Watch({ service: 'irdb.v1.Reputation' }).iterator();
  expect((await watch.next()).value).toEqual({ status: 'NOT_SERVING' });
  const client = grpcClient(url);
  const request = { events: [event('192.0.2.7')] };
  expect(await client.call('Submit', request, token)).toMatchObject({ code: status.UNAVAILABLE });
  await startLock.release();
  await starting;
  expect((await watch.next()).value).toEqual({ status: 'SERVING' });

  const lock = await holdLock(api.databaseUrl, 'LOCK TABLE reports');
  const submitted = client.call('Submit', request, token);
  const scored = client.call('GetScore', { ip: '192.0.2.5' }, consumer.token);
  await lock.waitedForBy(2);
  const stopped = replica.stop();
  expect((await watch.next()).value).toEqual({ status: 'NOT_SERVING' });
  expect((await watch.next()).done).toBe(true);
  await expect.poll(() => fetch(replica.url).catch(() => 'closed')).toBe('closed');
  await lock.release();
  expect(await submitted).toMatchObject({ accepted: 1 });
  expect(await scored).toMatchObject({ ip: '192.0.2.5' });
  await stopped;
  expect(await reportsOf('192.0.2.7')).toHaveLength(1);
});

it('names a busy port', async () => {
  const { port } = new URL(urlOf(api));
  const second = Object.assign(new TestApi({ GRPC_PORT: port }), { databaseUrl: api.databaseUrl });
  await expect(second.start()).rejects.toThrow(/already in use.*GRPC_PORT/);
});

describe('TLS', () => {
  async function certificate() {
    const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
      keyType: 'ec',
      algorithm: 'sha256',
    });
    const directory = scratchDirectory();
    const [cert, key] = [join(directory, 'cert.pem'), join(directory, 'key.pem')];
    writeFileSync(cert, pems.cert);
    writeFileSync(key, pems.private);
    return { ca: pems.cert, cert, key };
  }

  it('is all that the port then speaks', async () => {
    const { ca, cert, key } = await certificate();
    const secure = await startTestApi({ GRPC_PORT: '0', GRPC_TLS_CERT: cert, GRPC_TLS_KEY: key });
    const [url, { token }] = [urlOf(secure), await secure.reporter()];
    const request = { events: [event('192.0.2.8')] };
    expect(await grpcClient(url).call('Submit', request, token)).toMatchObject({ code: status.UNAVAILABLE });
    expect(await grpcClient(url, { ca }).call('Submit', request, token)).toMatchObject({ accepted: 1 });
    expect(await grpcClient(url, { ...HEALTH, ca }).call('Check', {})).toEqual({ status: 'SERVING' });

    const silent = connect(Number(new URL(url).port), '127.0.0.1');
    await once(silent, 'connect');
    await Promise.all([once(silent.resume(), 'close'), secure.stop()]);
  });

  it('names files that cannot serve', async () => {
    const [{ cert, key }, other] = [await certificate(), await certificate()];
    for (const [GRPC_TLS_CERT, GRPC_TLS_KEY, message] of [
      [cert, '', /Set both/],
      [`${cert}.old`, key, /GRPC_TLS_CERT names .* does not exist/],
      [key, cert, /GRPC_TLS_CERT names .* holds no certificate/],
      [cert, cert, /GRPC_TLS_KEY names .* holds no unencrypted private key/],
      [cert, other.key, /GRPC_TLS_KEY names .* is not the key of/],
    ])
      await expect(readCredentials(readSettings({ GRPC_TLS_CERT, GRPC_TLS_KEY }))).rejects.toThrow(message);
  });
});
