import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Program } from '@irdb/harness/program';
import { expect } from 'vitest';

const MOUNT = 'mount -t tmpfs -o "size=$1" tmpfs "$0" && echo mounted && exec sleep 900';

/** A tmpfs over a directory, in a mount namespace of its own, so it ends with the last process in there. */
export class SmallDisk {
  /** The command that runs another where the disk is mounted. */
  readonly enter: readonly string[];
  /** Where this process finds the disk's files. */
  readonly path: string;

  private constructor(
    private readonly holder: Program,
    directory: string,
    private readonly bytes: number,
  ) {
    this.enter = ['nsenter', '--mount', '--target', String(holder.pid)];
    this.path = `/proc/${holder.pid}/root${directory}`;
  }

  static async mount(directory: string, bytes: number): Promise<SmallDisk> {
    const holder = new Program('unshare', ['--mount', 'sh', '-c', MOUNT, directory, String(bytes)]);
    await holder.printed('stdout', /mounted/);
    return new SmallDisk(holder, directory, bytes);
  }

  /** Takes whatever room is left. */
  fill(): void {
    const append = (): void =>
      writeFileSync(join(this.path, 'filler'), Buffer.alloc(this.bytes), { flag: 'a' });
    expect(append).toThrow(/ENOSPC/);
  }

  makeRoom(): void {
    rmSync(join(this.path, 'filler'), { force: true });
  }

  async remove(): Promise<void> {
    await this.holder.stop();
  }
}
