import { createClient } from '@irdb/client';
import { httpServer } from '@irdb/harness/fixtures';
import { expect, test } from 'vitest';
import { sendBatch } from './send-batch.js';

/** A server that gives these replies in turn, and then the last one for ever. */
async function serverReplying(...replies: (number | 'hang up')[]) {
  const keys: unknown[] = [];
  const pauses: number[] = [];
  const { origin } = await httpServer((request, response) => {
    const reply = replies[keys.length] ?? replies.at(-1)!;
    keys.push(request.headers['idempotency-key']);
    if (reply === 'hang up') request.socket.destroy();
    else response.writeHead(reply, reply === 503 ? { 'Retry-After': '5' } : {}).end('{}');
  });
  const client = createClient({ url: origin, token: 'token' });
  const reports = [{ ip: '192.0.2.1', category: 'spam' }];
  return {
    keys,
    pauses,
    send: () => sendBatch(client, reports, async (seconds) => void pauses.push(seconds)),
  };
}

test('a batch is retried under one key, no sooner than the server asks', async () => {
  const { send, keys, pauses } = await serverReplying(429, 503, 'hang up', 202);
  await send();
  expect(keys).toEqual(Array(4).fill(keys[0]));
  expect(pauses).toEqual([1, 5, 2]);
});

test('each batch has a key of its own', async () => {
  const { send, keys } = await serverReplying(202);
  await send();
  await send();
  expect(new Set(keys).size).toBe(2);
});

test('a refusal that would only be repeated is not retried', async () => {
  const { send, keys } = await serverReplying(401);
  await expect(send()).rejects.toThrow('401');
  expect(keys).toHaveLength(1);
});

test('retries come to an end', async () => {
  const { send } = await serverReplying(503);
  await expect(send()).rejects.toThrow('503');
});
