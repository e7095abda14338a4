import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';

export const DRAIN_MS = 10_000;

/** A port besides the API's own. */
export interface Listener {
  readonly name: string;
  readonly url: string;
  /** Answers the requests that have arrived, then lets go of the port. */
  close(): Promise<void>;
}

/** Waits for `close`, and sees to it that no client can hold that up for long. */
export async function drain(server: Server, close: () => Promise<unknown>): Promise<void> {
  // A keep-alive connection that was busy when the server closed would otherwise hold it open.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await close();
  clearInterval(sweep);
  clearTimeout(deadline);
}

/** The URL at which this machine reaches a listener. */
export function localUrl({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
