/** What the agent and @irdb/client use, and some or all releases of Node 18 lack. Debian 12 began with 18.13. */
import { webcrypto } from 'node:crypto';

function canParse(url: string): boolean {
  try {
    return new URL(url).href !== '';
  } catch {
    return false;
  }
}

if (!Object.hasOwn(globalThis, 'crypto')) Object.assign(globalThis, { crypto: webcrypto });
if (!Object.hasOwn(URL, 'canParse')) Object.assign(URL, { canParse });
