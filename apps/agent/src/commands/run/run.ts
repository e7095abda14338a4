import { setFlagsFromString } from 'node:v8';
import { note } from '@irdb/terminal';
import { serveStatus } from '../../fleet/status-socket.js';
import { joinedCredentials } from '../../host/credentials.js';
import type { HostFiles } from '../../host/files.js';
import { stopOnSignals } from '../../signals.js';
import { claim } from '../../state/directory.js';
import { Host } from './host.js';
import { Memory } from './memory.js';

/** Runs `irdb-agent run` until a signal. */
export async function run(files: HostFiles): Promise<void> {
  // One large list would leave behind 32 MB of young generation, and 8 MB of the optimising compiler's.
  setFlagsFromString('--semi-space-growth-factor=1 --no-opt');
  // A log that has gone away is no reason to stop protecting.
  process.stdout.on('error', () => undefined);
  const stop = stopOnSignals().signal;
  const credentials = joinedCredentials(files.credentials);
  const directory = await claim(files.stateDir);
  const memory = new Memory(directory);
  const host = new Host(files, credentials, memory, await memory.recall(), stop);
  const stopServing = await serveStatus(directory, () => host.status);
  note(`Running as ${credentials.name} of ${credentials.url}.`);
  await host.run();
  stopServing();
}
