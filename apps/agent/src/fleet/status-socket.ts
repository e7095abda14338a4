/** How `irdb-agent status` asks the running agent. Unlike a file, a socket can't answer for an agent that is gone. */
import { once } from 'node:events';
import { closeSync, openSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { codeOf } from '../system-error.js';
import type { HostStatus } from './host-status.js';

const TIMEOUT_MS = 5000;

/** A socket's path may have only 107 bytes, so it is reached through a descriptor of its directory. */
function socketIn(directory: number): string {
  return `/proc/self/fd/${directory}/status`;
}

/** The caller holds the directory's lock. Returns the way to stop. Nothing that a client sends is read. */
export async function serveStatus(directory: string, status: () => HostStatus): Promise<() => void> {
  const path = socketIn(openSync(directory, 'r'));
  rmSync(path, { force: true });
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    socket.on('error', () => undefined).end(JSON.stringify(status()), () => socket.destroy());
  });
  await once(server.listen(path), 'listening');
  return () => server.close();
}

/** Returns nothing if no agent runs with this state directory. */
export async function askStatus(directory: string): Promise<HostStatus | undefined> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(directory, 'r');
    const socket = connect(socketIn(descriptor)).setEncoding('utf8');
    socket.setTimeout(TIMEOUT_MS, () => socket.destroy(new Error('it does not answer')));
    let text = '';
    for await (const part of socket) text += part as string;
    return text === '' ? undefined : (JSON.parse(text) as HostStatus);
  } catch (error) {
    if (['ENOENT', 'ECONNREFUSED', 'ECONNRESET'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
