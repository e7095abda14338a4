import { createHash } from 'node:crypto';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { z } from 'zod';
import { knownMigrations } from '../../platform/database/migrate.js';
import {
  BackupError,
  damaged,
  END_OF_TABLE,
  FORMAT,
  manifestSchema,
  SIGNATURE,
  trailerSchema,
  type Manifest,
  type Trailer,
} from './format.js';

const MAX_LINE_BYTES = 1 << 20;
const CUT_OFF = 'it is cut off';

/** Reads a backup once, in order: `start`, `rows` for each table, `finish`. Only the last vouches for the rest. */
export class BackupReader {
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private readonly hash = createHash('sha256');
  private buffer: Buffer = Buffer.alloc(0);
  private hasSignature = false;

  constructor(input: Readable) {
    // A failure of either stream comes out of the iterator.
    this.chunks = pipeline(input, createGunzip({ chunkSize: 1 << 18 }), () => undefined)[
      Symbol.asyncIterator
    ]();
  }

  /** Refuses what this release can't restore. */
  async start(): Promise<Manifest> {
    await this.fill(SIGNATURE.length);
    if (!this.startsWith(SIGNATURE)) throw notABackup();
    this.hasSignature = true;
    const format = Number((await this.line()).slice(SIGNATURE.length));
    if (format > FORMAT) throw tooNew(`format ${format}`);
    if (format !== FORMAT) throw damaged('it names no format');

    const manifest = await this.json(manifestSchema, 'manifest');
    const known = await knownMigrations();
    const newer = manifest.migrations.find((name) => !known.includes(name));
    if (newer !== undefined) throw tooNew(`migration ${newer}`);
    return manifest;
  }

  /** The next table's rows, in pieces that may end anywhere. */
  async *rows(): AsyncGenerator<Buffer> {
    const { length } = END_OF_TABLE;
    await this.fill(length);
    for (let isLast = this.startsWith(END_OF_TABLE); !isLast;) {
      await this.fill(length + 1);
      const end = this.buffer.indexOf(`\n${END_OF_TABLE}`);
      isLast = end >= 0;
      // The last bytes wait, since they may be the start of the mark.
      yield this.take(isLast ? end + 1 : this.buffer.length - length);
    }
    this.take(length);
  }

  async skipRows(): Promise<void> {
    for (const rows = this.rows(); !(await rows.next()).done;);
  }

  async finish(): Promise<Trailer> {
    const sha256 = this.hash.copy().digest('hex');
    const trailer = await this.json(trailerSchema, 'trailer');
    if (trailer.sha256 !== sha256) throw damaged('its checksum is wrong');
    if (this.buffer.length > 0 || (await this.next())) throw damaged('something follows its end');
    return trailer;
  }

  private async json<T>(schema: z.ZodType<T>, name: string): Promise<T> {
    const line = await this.line();
    try {
      return schema.parse(JSON.parse(line));
    } catch {
      // A parser's message could quote the key.
      throw damaged(`its ${name} can't be read`);
    }
  }

  private async line(): Promise<string> {
    while (!this.buffer.includes('\n')) {
      if (this.buffer.length > MAX_LINE_BYTES) throw damaged('a line has no end');
      await this.fill(this.buffer.length + 1);
    }
    return this.take(this.buffer.indexOf('\n') + 1).toString();
  }

  private startsWith(text: string): boolean {
    return this.buffer.toString('latin1', 0, text.length) === text;
  }

  private take(length: number): Buffer {
    const taken = this.buffer.subarray(0, length);
    this.buffer = this.buffer.subarray(length);
    this.hash.update(taken);
    return taken;
  }

  private async fill(length: number): Promise<void> {
    while (this.buffer.length < length) {
      const chunk = await this.next();
      if (!chunk) throw this.hasSignature ? damaged(CUT_OFF) : notABackup();
      this.buffer = Buffer.concat([this.buffer, chunk]);
    }
  }

  private async next(): Promise<Buffer | undefined> {
    try {
      return (await this.chunks.next()).value;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'Z_BUF_ERROR') throw damaged(CUT_OFF);
      if (!code?.startsWith('Z_')) throw new BackupError(`Cannot read the backup: ${message}.`);
      throw message === 'incorrect header check' && !this.hasSignature
        ? notABackup()
        : damaged(`gzip says "${message}"`);
    }
  }
}

/** Reads a backup to its end without a database, and throws as a restore would. */
export async function verifyBackup(input: Readable): Promise<void> {
  const reader = new BackupReader(input);
  try {
    const { tables } = await reader.start();
    for (let left = tables.length; left > 0; left--) await reader.skipRows();
    await reader.finish();
  } finally {
    input.destroy();
  }
}

function notABackup(): BackupError {
  return new BackupError(
    'This is not a backup as `irdb backup` writes it. If it was unpacked, gzip it again; if it was copied as text, copy it as binary.',
  );
}

function tooNew(evidence: string): BackupError {
  return new BackupError(
    `The backup was written by a newer IRDB (it has ${evidence}). Restore it with that version or a later one.`,
  );
}
