import { execFile } from 'node:child_process';
import { lchownSync, lstatSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { READER_USER } from '../../host/files.js';

const NOBODY = { uid: 65_534, gid: 65_534 };

/**
 * Readies the reader's directory, and returns the arguments with which `setpriv` starts it so that it can write
 * nothing else, and can neither change the firewall nor gain the right to.
 *
 * It keeps the right to read any file. Logs belong to many users and groups, those of containers to root alone, and
 * rotation makes them anew, so that no group or ACL would hold.
 */
export async function confine(directory: string): Promise<string[]> {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  if (process.getuid?.() !== 0) return ['--no-new-privs', '--inh-caps=-all', '--ambient-caps=-all'];

  const { uid, gid } = await readerIds();
  if (lstatSync(directory).uid !== uid) handOver(directory, uid, gid);
  return [
    ...[`--reuid=${uid}`, `--regid=${gid}`, '--clear-groups', '--no-new-privs'],
    ...['bounding-set', 'inh-caps', 'ambient-caps'].map((set) => `--${set}=-all,+dac_read_search`),
  ];
}

async function readerIds(): Promise<{ uid: number; gid: number }> {
  const entry = await promisify(execFile)('getent', ['passwd', READER_USER]).catch(() => undefined);
  const [uid, gid] = entry?.stdout.split(':').slice(2).map(Number) ?? [];
  return uid && gid ? { uid, gid } : NOBODY;
}

/** Follows no link, since the reader may have made it. */
function handOver(path: string, uid: number, gid: number): void {
  const stats = lstatSync(path);
  if (stats.isDirectory()) for (const name of readdirSync(path)) handOver(join(path, name), uid, gid);
  if (stats.isDirectory() || stats.nlink === 1) lchownSync(path, uid, gid);
}
