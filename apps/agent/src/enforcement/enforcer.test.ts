import { afterEach, expect, test, vi } from 'vitest';
import { listOf } from '../../test/lists.js';
import { Problems } from '../host/problems.js';
import { entryOf } from '../list/held-list.js';
import { Enforcer } from './enforcer.js';

const [A, B, C] = ['192.0.2.1', '192.0.2.2', '192.0.2.3'];
const TERMS = { mode: 'enforce', spared: [], bans: [] };
const adding = (line: string) => ({ added: [entryOf(line)], removed: [] });

afterEach(() => void vi.useRealTimers());

function setUp() {
  const kernel = { calls: [] as string[], refuses: '', isIntact: true };
  const call = (name: string) => async () => {
    kernel.calls.push(name);
    if (kernel.refuses === name) throw new Error('No memory.');
  };
  const firewall = {
    name: 'nftables',
    ...Object.fromEntries(['load', 'patch', 'adjust'].map((name) => [name, call(name)])),
    inspect: async () => ({ isIntact: kernel.isIntact, dropped: 2, observed: 1 }),
  };
  const problems = new Problems(() => undefined);
  const enforcer = new Enforcer(
    async () => firewall,
    problems,
    () => undefined,
  );
  return { enforcer, kernel, problems };
}

async function loaded() {
  const parts = setUp();
  await parts.enforcer.setTerms(TERMS);
  await parts.enforcer.setList(await listOf(A));
  expect(parts.kernel.calls.splice(0)).toEqual(['load']);
  return parts;
}

test("leaves an earlier run's rules alone until it has both a list and terms", async () => {
  const [withTerms, withList] = [setUp(), setUp()];
  await withTerms.enforcer.setTerms(TERMS);
  await withList.enforcer.setList(await listOf(A));
  for (const { enforcer, kernel } of [withTerms, withList]) {
    await enforcer.inspect();
    expect(kernel.calls).toEqual([]);
  }
});

test('patches a change, adjusts new terms, and does nothing for the same ones', async () => {
  const { enforcer, kernel } = await loaded();
  await enforcer.setList(await listOf(A, B), adding(B));
  await enforcer.setTerms({ ...TERMS });
  await enforcer.setTerms({ ...TERMS, mode: 'observe' });
  expect(kernel.calls).toEqual(['patch', 'adjust']);
  expect(enforcer.held).toMatchObject({ list: { size: 2 }, terms: { mode: 'observe' } });
});

test('loads the whole list when a change starts from one that the kernel never had', async () => {
  const { enforcer, kernel } = await loaded();
  const [second, third] = [await listOf(A, B), await listOf(A, B, C)];
  void enforcer.setList(second, adding(B));
  await enforcer.setList(third, adding(C));
  expect(kernel.calls).toEqual(['load']);
  expect(enforcer.held?.list).toBe(third);
});

test('loads again after a failed patch, and after a flush, and keeps counting', async () => {
  const { enforcer, kernel } = await loaded();
  kernel.refuses = 'patch';
  await enforcer.setList(await listOf(A, B), adding(B));
  await enforcer.inspect();
  kernel.isIntact = false;
  await enforcer.inspect();
  expect(kernel.calls).toEqual(['patch', 'load', 'load']);
  expect(enforcer.packets).toEqual({ dropped: 4, observed: 2 });
});

test('claims no list after a failed load, and tries again after a pause', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const { enforcer, kernel, problems } = await loaded();
  kernel.refuses = 'load';
  await enforcer.setList(await listOf(B));
  await enforcer.inspect();
  expect([enforcer.held, kernel.calls]).toEqual([undefined, ['load']]);
  expect(problems.all).toEqual(['Cannot set up the firewall: No memory.']);

  kernel.refuses = '';
  vi.advanceTimersByTime(1000);
  await enforcer.inspect();
  expect([enforcer.held?.list.size, problems.all]).toEqual([1, []]);
});
