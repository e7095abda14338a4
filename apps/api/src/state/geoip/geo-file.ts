import { readFile, stat } from 'node:fs/promises';
import { GeoDatabase } from './geo-database.js';
import type { Question } from './records.js';

/** A path at which a database may appear or be replaced. What was last read well stays in use. */
export class GeoFile {
  database: GeoDatabase | undefined;
  /** How many times `database` has been set. */
  loads = 0;
  private version: string | undefined;

  constructor(
    readonly path: string,
    readonly questions: readonly Question<unknown>[],
    /** The setting that names the file, if one does. */
    readonly setting?: string,
  ) {}

  /** Reads the file if it has changed. A bad one throws once, and is then left alone until it changes again. */
  async load(): Promise<void> {
    const { ino, mtimeMs, size } = await stat(this.path);
    const version = `${ino} ${mtimeMs} ${size}`;
    if (version === this.version) return;
    const bytes = await readFile(this.path);
    this.version = version;
    this.database = GeoDatabase.open(bytes, this.questions);
    this.loads++;
  }
}
