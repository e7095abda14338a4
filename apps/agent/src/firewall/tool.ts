import { spawn } from 'node:child_process';
import { codeOf, reasonOf } from '../system-error.js';

/** A service's or a cron job's PATH often lacks these. */
const SYSTEM_PATH = '/usr/local/sbin:/usr/sbin:/sbin:/usr/bin:/bin';
const TIMEOUT_MS = 30_000;
const MAX_REASON = 300;

/** Runs one of the kernel's tools, and returns what it printed. It fails with a `ToolError`. */
export type Run = (tool: string, args: readonly string[], input?: string) => Promise<string>;

/** `refused` means that the tool ran, had the right to, and said no. */
type Failure = 'missing' | 'denied' | 'unfinished' | 'refused';

class ToolError extends Error {
  constructor(
    readonly failure: Failure,
    message: string,
  ) {
    super(message);
  }
}

/** The result, or nothing after one of these failures. Any other is thrown. */
export async function unless<T>(failures: readonly Failure[], call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    if (error instanceof ToolError && failures.includes(error.failure)) return undefined;
    throw error;
  }
}

export function runTool(
  tool: string,
  args: readonly string[],
  input = '',
  timeoutMs = TIMEOUT_MS,
): Promise<string> {
  const PATH = [process.env.PATH, SYSTEM_PATH].filter(Boolean).join(':');
  return new Promise((resolve, reject) => {
    const child = spawn(tool, args, { env: { ...process.env, PATH, LC_ALL: 'C' } });
    const fail = (failure: Failure, message: string): void => {
      clearTimeout(timer);
      reject(new ToolError(failure, message));
    };
    // A tool that is stuck in the kernel outlives even this signal, so its end is not waited for.
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      fail('unfinished', `${tool} did not finish within ${timeoutMs / 1000} s.`);
    }, timeoutMs);
    child.on('error', (error) => {
      if (codeOf(error) === 'ENOENT') fail('missing', `${tool} is not installed.`);
      else fail('unfinished', `Cannot start ${tool}: ${reasonOf(error)}.`);
    });
    if (child.pid === undefined) return;

    let [output, errors] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
    // A tool that stops reading says why on stderr.
    child.stdin.on('error', () => undefined).end(input);
    child.on('close', (status, signal) => {
      clearTimeout(timer);
      if (status === 0) resolve(output);
      else if (signal) fail('unfinished', `${tool} was ended by ${signal}.`);
      else if (/Operation not permitted|Permission denied|must be root/.test(errors)) {
        fail(
          'denied',
          `${tool} may not use the firewall. This needs root, with CAP_NET_ADMIN and CAP_NET_RAW.`,
        );
      } else fail('refused', `${tool} failed: ${reasonIn(errors) ?? `exit status ${status}`}`);
    });
  });
}

/** The first line that is no warning. nft goes on to quote the whole command. */
function reasonIn(errors: string): string | undefined {
  const lines = errors.split('\n');
  return lines.find((line) => line.trim() !== '' && !/^(# )?Warning/.test(line))?.slice(0, MAX_REASON);
}
