import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Program, type ProgramOptions } from '@irdb/harness/program';
import { onTestFinished } from 'vitest';

export const AGENT = join(import.meta.dirname, '../bin/irdb-agent.js');

/** A directory that is removed after the test. */
export function scratch() {
  const directory = mkdtempSync(join(tmpdir(), 'irdb-agent-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Starts the built `irdb-agent detect`, which does not outlive the test. */
export function detect(args: readonly string[], options?: ProgramOptions) {
  const program = new Program(process.execPath, [AGENT, 'detect', ...args], options);
  onTestFinished(async () => void (await program.stop('SIGKILL')));
  return program;
}

export async function follow(args: readonly string[], options?: ProgramOptions) {
  const program = detect(['--follow', ...args], options);
  await program.printed('stderr', /^Following/m);
  return program;
}

/** Logins in one second. The 21st passes the default threshold. */
export function logins(address: string, count = 21, time = '10:00:00', day = '17/May/2025') {
  const line = `${address} - - [${day}:${time} +0000] "POST /wp-login.php HTTP/1.1" 200 12 "-" "curl"\n`;
  return line.repeat(count);
}

export function recentLogins(address: string) {
  const [, day, month, year, time] = new Date().toUTCString().split(' ');
  return logins(address, 21, time, `${day}/${month}/${year}`);
}

export function flagged({ stdout }: Program) {
  return stdout.match(/^\S+/gm) ?? [];
}
