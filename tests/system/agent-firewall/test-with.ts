import { test, type TestAPI } from 'vitest';
import type { Firewall } from '../../../apps/agent/src/firewall/firewall.js';
import { Host, type Kind } from './host.js';

/** For IPv4 and IPv6. */
export const BOTH = [true, true];
export const NEITHER = [false, false];

/** Gives each test a host of its own, and the firewall that the agent opens there. */
export function testWith(kind: Kind): TestAPI<{ host: Host; firewall: Firewall }> {
  return test.extend<{ host: Host; firewall: Firewall }>({
    // eslint-disable-next-line no-empty-pattern -- Vitest reads from this pattern what a fixture needs.
    host: async ({}, use) => {
      const host = await Host.create(kind);
      await use(host);
      await host.network.remove();
    },
    firewall: async ({ host }, use) => use(await host.open()),
  });
}
