import { describe, expect, it } from 'vitest';
import { LoginThrottle } from './login-throttle.js';

function setUp(capacity?: number) {
  const clock = { time: 0 };
  const throttle = new LoginThrottle(() => clock.time, capacity);
  const attempt = (user: string | undefined, name = 'admin', source = '203.0.113.7') =>
    throttle.attempt(name, source, () => Promise.resolve(user));
  const fail = async (times: number, ...who: string[]) => {
    for (let done = 0; done < times; done++) await attempt(undefined, ...who);
  };
  return { clock, throttle, attempt, fail };
}

describe('the login throttle', () => {
  it('locks for 60 s from 5 failures, 300 s from 10 and 1,800 s from 15', async () => {
    const { clock, attempt } = setUp();
    const locks = [];
    for (let failure = 0; failure < 16; failure++) {
      const { lockedSeconds } = await attempt(undefined);
      locks.push(lockedSeconds);
      clock.time += lockedSeconds * 1000;
    }
    expect(locks).toEqual([0, 0, 0, 0, 60, 60, 60, 60, 60, 300, 300, 300, 300, 300, 1800, 1800]);
  });

  it('refuses even the right password while locked, and is reset by a success', async () => {
    const { clock, attempt, fail } = setUp();
    await fail(5);
    clock.time += 59_000;
    expect(await attempt('me')).toEqual({ user: undefined, lockedSeconds: 1 });
    clock.time += 1000;
    expect((await attempt('me')).user).toBe('me');
    await fail(4);
    expect((await attempt('me')).user).toBe('me');
  });

  it('lifts a lock that a clock set while it was a year ahead', async () => {
    const { clock, attempt, fail } = setUp();
    clock.time = 365 * 86_400_000;
    await fail(5);
    clock.time = 0;
    expect((await attempt('me')).user).toBe('me');
  });

  it('goes by name and source, an IPv6 source by its /64, and is not reset by a similar name', async () => {
    const { attempt, fail } = setUp();
    await fail(5, 'admin', '2001:db8::1');
    expect((await attempt('me', 'Admin', '2001:db8::1')).user).toBe('me');
    expect((await attempt('me', ' admin', '2001:db8::2')).lockedSeconds).toBe(60);
    expect((await attempt('me', 'admin', '2001:db8:1::1')).user).toBe('me');
    expect((await attempt('me', 'other', '2001:db8::1')).user).toBe('me');
  });

  it('checks only five of many simultaneous guesses', async () => {
    const { throttle } = setUp();
    let checked = 0;
    await Promise.all(
      Array.from({ length: 50 }, () => throttle.attempt('admin', undefined, async () => void checked++)),
    );
    expect(checked).toBe(5);
  });

  it('does not count an attempt that could not be checked', async () => {
    const { throttle, attempt, fail } = setUp();
    await fail(4);
    await expect(
      throttle.attempt('admin', '203.0.113.7', () => Promise.reject(new Error('down'))),
    ).rejects.toThrow('down');
    expect((await attempt('me')).user).toBe('me');
  });

  it('is bounded, and keeps a lock through a spray of names', async () => {
    const { throttle, attempt, fail } = setUp(100);
    await fail(5);
    for (let name = 0; name < 1000; name++) await fail(1, `user-${name}`);
    expect(throttle.size).toBeLessThanOrEqual(100);
    expect((await attempt('me')).lockedSeconds).toBe(60);
  });
});
