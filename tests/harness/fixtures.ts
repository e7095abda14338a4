/** What a single test borrows. Each is given back when that test ends. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Installation } from './installation.js';

export function installation(): Installation {
  const created = new Installation();
  onTestFinished(() => created.remove());
  return created;
}

export function scratchDirectory(): string {
  const directory = mkdtempSync(join(tmpdir(), 'irdb-scratch-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Serves on a free loopback port. */
export async function httpServer(listener?: RequestListener): Promise<URL> {
  const server = createServer(listener).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  return new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
}
