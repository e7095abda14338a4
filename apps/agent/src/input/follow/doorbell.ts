import { watch, type FSWatcher } from 'node:fs';

/**
 * Tells when one of some open files is written to, renamed or truncated. It only spares polls, and is never relied on:
 * it hears nothing of a new file, nor of another machine's writes to a network file system.
 */
export class Doorbell {
  private watchers: FSWatcher[] = [];
  private watched: readonly { readonly fd: number }[] | undefined;

  constructor(private readonly ring: () => void) {}

  /** Says whether it was listening to exactly these already. If not, it may have missed a write just now. */
  listenTo(files: readonly { readonly fd: number }[]): boolean {
    const { watched } = this;
    if (watched?.length === files.length && files.every((file, at) => file === watched[at])) return true;
    this.close();
    // A busy log would ring thousands of times a second, so the first ring ends the listening.
    const ring = (): void => {
      this.close();
      this.ring();
    };
    try {
      for (const { fd } of files) this.watchers.push(watch(`/proc/self/fd/${fd}`, ring).on('error', ring));
      this.watched = files;
    } catch {
      // The system's watches are used up, or it has no /proc. Ringing keeps the polls frequent.
      ring();
    }
    return false;
  }

  close(): void {
    for (const watcher of this.watchers.splice(0)) watcher.close();
    this.watched = undefined;
  }
}
