import { setMaxListeners } from 'node:events';
import { constants } from 'node:os';
import { CommandError, EXIT, note } from '@irdb/terminal';
import { Actions } from '../../outputs/actions.js';
import { Outputs } from '../../outputs/outputs.js';
import { Reports } from '../../outputs/reports.js';
import { readCheckpoint } from '../../state/checkpoint.js';
import { claimForLogs, claimForServer } from '../../state/directory.js';
import { followLogs } from './follow-logs.js';
import { readLogs } from './read-logs.js';
import { Scanner } from './scanner.js';
import type { Settings } from './settings.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs `irdb-agent detect`, and returns its exit status. */
export async function detect(settings: Settings): Promise<number> {
  const { mode, server, action } = settings;
  const stopping = stopOnSignals();
  const stop = stopping.signal;

  const directory = await claimDirectory(settings);
  // Before the spool is opened, so that the state of a newer release is left untouched.
  const checkpoint = directory && mode === 'follow' ? await readCheckpoint(directory) : undefined;
  const reports = directory && server ? await Reports.open(server, directory, note) : undefined;
  const outputs = new Outputs(action && new Actions(action, note), reports, () => stopping.abort());
  const scanner = new Scanner(settings, note);

  const run = { settings, scanner, outputs, stop };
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

/** The reason is the signal's name. */
function stopOnSignals(): AbortController {
  const stopping = new AbortController();
  // Every file listens.
  setMaxListeners(0, stopping.signal);
  // A repeated signal changes nothing: npx passes on a Ctrl-C that the terminal has already sent.
  for (const signal of SIGNALS) process.on(signal, () => stopping.abort(signal));
  return stopping;
}
