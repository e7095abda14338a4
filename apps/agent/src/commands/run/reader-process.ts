import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import type { Prefix } from '@irdb/addresses';
import { neutralize, note } from '@irdb/terminal';
import type { Credentials } from '../../host/credentials.js';
import type { HostFiles } from '../../host/files.js';
import { pause } from '../../host/pause.js';
import type { Problems } from '../../host/problems.js';
import { LineSplitter } from '../../input/line-splitter.js';
import { codeOf, reasonOf } from '../../system-error.js';
import { excerpt } from '../../wording.js';
import { MESSAGES_FD, readMessage, type Flagged, type Progress, type ToReader } from '../read/messages.js';
import { confine } from './confinement.js';

/** The pause before it is started again. It doubles for as long as the runs are shorter than the longest. */
const PAUSE_MS = { first: 1000, longest: 30_000 };
const LAST_WORDS_MS = 10_000;
/** Left alone, V8 would grow its young generation to 32 MB in a burst of lines. */
const NODE_FLAGS = ['--max-semi-space-size=2'];
/** Has glibc give freed memory back, where it would keep a pool for each thread. */
const MALLOC = { MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: '16384' };
/** Those that a program needs in order to start, tell the time and check a certificate. */
const PASSED_ON = /^(PATH|TZ|LD_LIBRARY_PATH|NODE_EXTRA_CA_CERTS|SSL_CERT_(FILE|DIR))$/;

/**
 * Runs the reader without privileges, and starts it again whenever it ends. So a broken config or an unreadable log is
 * a problem that is shown, and never keeps the list out of the firewall.
 */
export class ReaderProcess {
  /** Its last word, or nothing while it isn't reading. */
  progress: Progress | undefined;
  private child: ChildProcess | undefined;

  constructor(
    private readonly files: HostFiles,
    private readonly credentials: Credentials,
    private readonly onFlagged: (flagged: Flagged<Prefix>) => void,
    private readonly problems: Problems,
  ) {}

  /** Resolves once it has saved its state and gone, after `stop`. */
  async keepRunning(stop: AbortSignal): Promise<void> {
    stop.addEventListener('abort', () => {
      this.child?.kill('SIGTERM');
      setTimeout(() => this.child?.kill('SIGKILL'), LAST_WORDS_MS).unref();
    });
    for (let pauseMs = 0; !stop.aborted;) {
      const began = performance.now();
      const why = await this.runOnce(stop).catch(cannotStart);
      this.progress = this.child = undefined;
      if (stop.aborted as boolean) return;
      this.problems.raise('reader', `No log is being read: ${why.replace(/\.$/, '')}.`);
      const wasSteady = performance.now() - began > PAUSE_MS.longest;
      pauseMs = wasSteady ? PAUSE_MS.first : Math.min(2 * pauseMs || PAUSE_MS.first, PAUSE_MS.longest);
      await pause(pauseMs, stop);
    }
  }

  tell(message: ToReader): void {
    this.child?.stdin?.write(`${JSON.stringify(message)}\n`);
  }

  /** Resolves with why it ended. */
  private async runOnce(stop: AbortSignal): Promise<string> {
    const { configDir, stateDir, readerState } = this.files;
    const confinement = await confine(readerState);
    stop.throwIfAborted();
    const command = [process.execPath, ...NODE_FLAGS, process.argv[1] ?? '', 'read'];
    const child = spawn(
      'setpriv',
      [...confinement, ...command, '--config-dir', configDir, '--state-dir', stateDir],
      {
        // It gets no terminal, and Ctrl-C reaches it only through us.
        stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
        detached: true,
        cwd: '/',
        env: {
          ...Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name))),
          ...MALLOC,
        },
      },
    );
    await once(child, 'spawn');
    this.child = child;
    child.stdin.on('error', () => undefined);
    this.tell({ url: this.credentials.url, token: this.credentials.reporter_token });

    let lastError: string | undefined;
    onLines(child.stdout, (line) => process.stdout.write(`${neutralize(line)}\n`));
    onLines(child.stderr, (line) => {
      note(line);
      lastError = /^(?:error: |(?=setpriv: ))(.*)/.exec(line)?.[1] ?? lastError;
    });
    onLines(child.stdio[MESSAGES_FD] as Readable, (line) => this.hear(line));
    const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
    return lastError && !signal
      ? excerpt(lastError)
      : `the reader ended with ${signal ?? `status ${String(status)}`}`;
  }

  private hear(line: string): void {
    const message = readMessage(line);
    if (!message) return;
    if ('flagged' in message) {
      this.onFlagged(message.flagged);
      return;
    }
    this.progress = message.progress;
    this.problems.clear('reader');
    if (message.progress.why === null) this.problems.clear('reports');
    else this.problems.raise('reports', message.progress.why);
  }
}

function onLines(stream: Readable, take: (line: string) => void): void {
  const splitter = new LineSplitter('utf8');
  stream.on('data', (chunk: Buffer) => splitter.push(chunk).forEach((line) => take(line)));
}

function cannotStart(error: unknown): string {
  return codeOf(error) === 'ENOENT' ? 'setpriv is missing. Install util-linux' : reasonOf(error);
}
