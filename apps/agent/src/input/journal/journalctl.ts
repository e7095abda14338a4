import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { CommandError, type Note } from '@irdb/terminal';
import { codeOf, reasonOf } from '../../system-error.js';
import { excerpt } from '../../wording.js';
import { EntrySplitter, linesOf, type Entry } from './entries.js';

/** The journal's name as an input. */
export const JOURNAL = 'the journal';

/** Those that envelopes/journal.ts reads. The cursor and the time always come. */
export const FIELDS: readonly string[] = [
  ...['MESSAGE', 'PRIORITY', 'SYSLOG_IDENTIFIER', 'SYSLOG_PID'],
  ...['CONTAINER_ID', 'CONTAINER_NAME', 'CONTAINER_PARTIAL_MESSAGE'],
  ...['_COMM', '_HOSTNAME', '_LINE_BREAK', '_PID', '_STREAM_ID', '_SYSTEMD_UNIT', '_UID'],
];
const FLAGS = ['--output=json', '--all', `--output-fields=${FIELDS.join(',')}`, '--quiet', '--no-pager'];
const MOST_WARNINGS = 20;

const MISSING = 'journalctl is not on the PATH. Without systemd, name the log files instead of --journal';
const FORBIDDEN =
  "this user may not see the system's entries. Add it to the group systemd-journal, or give its unit SupplementaryGroups=systemd-journal";

/** Runs journalctl. Every failure is a `CommandError`, and after `stop` every run just ends. */
export class Journalctl {
  private readonly warnings = new Set<string>();

  constructor(
    private readonly note: Note,
    private readonly stop: AbortSignal,
  ) {}

  /** Asks for the system's entries alone, because otherwise journalctl is content to show a user their own. */
  async checkAccess(): Promise<void> {
    if ((await this.list(['--system', '--lines=1'])).length > 0 || this.stop.aborted) return;
    this.warn(
      "The journal has none of the system's entries. Check that systemd-journald runs and stores them, and that this user is in the group systemd-journal.",
    );
  }

  async list(args: readonly string[]): Promise<Entry[]> {
    const all: Entry[] = [];
    for await (const entries of this.run(args)) all.push(...entries);
    return all;
  }

  /** Output that is not asked for stays in the pipe, so journalctl waits for a slow reader. */
  async *run(args: readonly string[]): AsyncGenerator<Entry[], void> {
    if (this.stop.aborted) return;
    // If the agent is killed, journalctl sees that its output has been closed, and ends, even while it is idle.
    const child = spawn('journalctl', [...FLAGS, ...args], {
      stdio: ['ignore', 'pipe', 'pipe'],
      // A process group of its own is out of reach of the terminal's Ctrl-C.
      detached: true,
      // Our own environment holds the token, and may ask for colours.
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      signal: this.stop,
      killSignal: 'SIGKILL',
    });
    const ended = new Promise<string | undefined>((resolve) => {
      child.on('error', (error) => resolve(codeOf(error) === 'ENOENT' ? MISSING : cannotRun(error)));
      child.once('close', (status, signal) => {
        resolve(status === 0 ? undefined : `journalctl ended with ${signal ?? `status ${String(status)}`}`);
      });
    });
    // Without a process, as when descriptors have run out, there may be no streams either.
    if (child.pid === undefined) throw failure(await ended);

    let isForbidden = false as boolean;
    createInterface(child.stderr).on('line', (line) => {
      if (line.includes('insufficient permissions')) isForbidden = true;
      else this.warn(`journalctl says: ${excerpt(line)}`);
    });
    try {
      const splitter = new EntrySplitter();
      for await (const text of child.stdout.setEncoding('utf8')) yield splitter.push(text as string);
      const problem = await ended;
      if (problem && !(this.stop.aborted as boolean)) throw failure(isForbidden ? FORBIDDEN : problem);
    } finally {
      child.kill('SIGKILL');
    }
  }

  /** Says each thing once. A damaged journal file is named by every run. */
  private warn(text: string): void {
    if (this.warnings.has(text) || this.warnings.size >= MOST_WARNINGS) return;
    this.warnings.add(text);
    this.note(`warning: ${text}`);
  }
}

/** The lines of the whole journal, up to its present end. A lack of access is told before any is asked for. */
export async function readJournal(note: Note, stop: AbortSignal): Promise<AsyncGenerator<string[], void>> {
  const journalctl = new Journalctl(note, stop);
  await journalctl.checkAccess();
  return (async function* () {
    for await (const entries of journalctl.run([])) yield linesOf(entries);
  })();
}

function cannotRun(error: unknown): string {
  return `journalctl could not be started (${reasonOf(error)})`;
}

function failure(problem = ''): CommandError {
  return new CommandError('failed', `Cannot read ${JOURNAL}: ${problem}.`);
}
