/**
 * The file is a line with its format's version and a SHA-256 of the rest, a line of JSON, and the detectors'
 * snapshots, whose names and lengths the JSON lists. In format 1 the only one is that of web logins. Being one
 * file, it is replaced atomically, so positions and counts always belong together.
 */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CommandError } from '@irdb/terminal';
import { WEB_LOGIN } from '../detectors/built-in.js';
import type { Snapshots } from '../detectors/detectors.js';
import { writeWhole } from '../host/write-whole.js';
import type { Positions } from '../input/follow/follower.js';
import { codeOf, reasonOf } from '../system-error.js';

const VERSION = 2;
const FILE = 'checkpoint';

export interface Checkpoint {
  readonly positions: Positions;
  /** The number of the last detection that the snapshots know of. */
  readonly sequence: number;
  readonly snapshots: Snapshots;
}

interface Header extends Omit<Checkpoint, 'snapshots'> {
  readonly lengths?: readonly (readonly [detector: string, bytes: number])[];
}

export async function readCheckpoint(directory: string): Promise<Checkpoint | undefined> {
  const path = join(directory, FILE);
  let bytes: Buffer;
  try {
    bytes = await readFile(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new CommandError('failed', `Cannot read ${path}: ${reasonOf(error)}.`);
  }

  const [, version, digest] = /^irdb-agent state (\d+)\s(\S*)/.exec(bytes.toString('latin1', 0, 100)) ?? [];
  if (Number(version) > VERSION) {
    throw new CommandError(
      'failed',
      `${path} has format ${Number(version)}, and this agent reads up to ${VERSION}. Run the newer agent, or choose another --state-dir.`,
    );
  }
  const body = bytes.subarray(bytes.indexOf('\n') + 1);
  if (digest !== digestOf([body])) {
    throw new CommandError('failed', `${path} is damaged. Delete it to start again at the end of the logs.`);
  }
  const end = body.indexOf('\n');
  const { lengths = [[WEB_LOGIN, body.length]], ...header } = JSON.parse(
    body.toString('utf8', 0, end),
  ) as Header;
  let at = end + 1;
  const snapshots = new Map(lengths.map(([name, length]) => [name, [body.subarray(at, (at += length))]]));
  return { ...header, snapshots };
}

export async function writeCheckpoint(directory: string, { snapshots, ...rest }: Checkpoint): Promise<void> {
  const path = join(directory, FILE);
  const header: Header = {
    ...rest,
    lengths: [...snapshots].map(([name, pieces]) => [name, lengthOf(pieces)]),
  };
  const body = [Buffer.from(`${JSON.stringify(header)}\n`), ...[...snapshots.values()].flat()];
  await writeWhole(path, [`irdb-agent state ${VERSION} ${digestOf(body)}\n`, ...body]);
}

export function lengthOf(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((sum, piece) => sum + piece.length, 0);
}

function digestOf(parts: readonly Uint8Array[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');
}
