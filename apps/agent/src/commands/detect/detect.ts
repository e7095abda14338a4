import { constants } from 'node:os';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { Actions } from '../../outputs/actions.js';
import { Outputs } from '../../outputs/outputs.js';
import { Reports } from '../../outputs/reports.js';
import { SIGNALS, stopOnSignals } from '../../signals.js';
import { readCheckpoint } from '../../state/checkpoint.js';
import { claimForLogs, claimForServer } from '../../state/directory.js';
import { followLogs, type Watcher } from './follow-logs.js';
import { readLogs } from './read-logs.js';
import { Scanner } from './scanner.js';
import type { Settings } from './settings.js';

/** Runs `irdb-agent detect`, and returns its exit status. */
export async function detect(settings: Settings, watcher?: Watcher): Promise<number> {
  const { mode, server, action } = settings;
  const stopping = stopOnSignals();
  const stop = stopping.signal;

  const directory = await claimDirectory(settings);
  // Before the spool is opened, so that the state of a newer release is left untouched.
  const checkpoint = directory && mode === 'follow' ? await readCheckpoint(directory) : undefined;
  const reports = directory && server ? await Reports.open(server, directory, note) : undefined;
  const outputs = new Outputs(action && new Actions(action, note), reports, () => stopping.abort());
  const scanner = new Scanner(settings, note);

  const run = { settings, scanner, outputs, stop, watcher };
  let isRead = true;
  try {
    await (directory && mode === 'follow' ? followLogs(run, directory, checkpoint) : readLogs(run));
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    note(`error: ${error.message}`);
    isRead = false;
  }
  const isDelivered = await outputs.finish(stop);
  const isParsed = scanner.conclude();

  if (!isRead) return EXIT.failed;
  const signal = SIGNALS.find((name) => name === stop.reason);
  if (signal) return mode === 'batch' ? 128 + constants.signals[signal] : 0;
  return isDelivered && isParsed ? 0 : EXIT.failed;
}

async function claimDirectory({
  mode,
  server,
  stateDirectory,
  logs,
  journal,
}: Settings): Promise<string | undefined> {
  if (mode === 'follow') return claimForLogs(stateDirectory, logs, journal);
  return server && claimForServer(stateDirectory, server.url);
}
