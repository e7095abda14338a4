import { json } from 'node:stream/consumers';
import { formatPrefix } from '@irdb/addresses';
import { httpServer } from '@irdb/harness/fixtures';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { statusWith } from '../../test/host-status.js';
import { Problems } from '../host/problems.js';
import { Server } from '../host/server.js';
import { Heartbeats } from './heartbeats.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['performance'] }));
afterEach(() => void vi.useRealTimers());

async function setUp(reply: object) {
  const irdb = { reply, beats: [] as object[], allowlistPulls: 0 };
  const { origin } = await httpServer(async (request, response) => {
    const isBeat = request.url!.endsWith('heartbeat');
    if (isBeat) irdb.beats.push(await json(request));
    else irdb.allowlistPulls++;
    response.end(JSON.stringify(isBeat ? irdb.reply : { etag: 'a', entries: ['198.51.100.0/24'] }));
  });
  const problems = new Problems(() => undefined);
  const heartbeats = new Heartbeats(
    new Server(origin, 't', new AbortController().signal),
    problems,
    undefined,
  );
  const after = (seconds: number, status = statusWith()) => {
    vi.advanceTimersByTime(seconds * 1000);
    return heartbeats.beat(status);
  };
  return { irdb, heartbeats, problems, after };
}

test('beats at the pace that IRDB asks for, and at once when there is news', async () => {
  const { irdb, heartbeats, after } = await setUp({
    mode: 'observe',
    heartbeat_seconds: 30,
    allowlist_etag: 'a',
  });
  for (const seconds of [0, 29, 1]) await after(seconds);
  await after(1, statusWith({ mode: 'observe' }));
  expect(irdb.beats).toMatchObject([{ mode: 'enforce' }, { mode: 'enforce' }, { mode: 'observe' }]);
  expect(irdb.allowlistPulls).toBe(1);
  expect([...heartbeats.orders.allowlist.entries].map(formatPrefix)).toEqual(['198.51.100.0/24']);
});

test('needs only the mode from an older server, and takes nothing unknown from a newer one', async () => {
  for (const more of [{}, { heartbeat_seconds: 'soon', command: 'reboot', logs: ['/etc/shadow'] }]) {
    const { heartbeats, problems, after } = await setUp({ mode: 'enforce', ...more });
    await after(0);
    expect([heartbeats.orders, problems.all]).toEqual([{ mode: 'enforce', allowlist: undefined }, []]);
  }
});

test('stays in its mode when it is asked for one that it does not know', async () => {
  const { irdb, heartbeats, problems, after } = await setUp({ mode: 'enforce' });
  await after(0);
  irdb.reply = { mode: 'tarpit' };
  await after(10);
  expect([heartbeats.orders.mode, problems.all]).toEqual([
    'enforce',
    [expect.stringContaining('Upgrade it')],
  ]);
});
