import { parseAddress } from '@irdb/addresses';
import { note } from '@irdb/terminal';
import type { Detection } from '../detectors/counting/index.js';
import { codeOf, reasonOf } from '../system-error.js';
import { quote } from '../wording.js';
import type { Actions } from './actions.js';
import type { Reports } from './reports.js';

/** How long after a signal waiting actions are still started. */
const GRACE_MS = 5000;

function formatDetection({ address, at, window, requests, paths, path }: Detection): string {
  const time = new Date(at).toISOString().replace(/\.\d+Z$/, 'Z');
  return `${address} ${time} window=${window} requests=${requests} paths=${paths} path=${quote(path)}\n`;
}

/** Everything that a detection goes to: standard output, the action and IRDB. */
export class Outputs {
  private isPrinting = true;
  private hasFailed = false;

  /** `onUnheard` is called when standard output has closed and there is no other output. */
  constructor(
    private readonly actions: Actions | undefined,
    readonly reports: Reports | undefined,
    onUnheard: () => void,
  ) {
    process.stdout.on('error', (error) => {
      if (!this.isPrinting) return;
      this.isPrinting = false;
      // A reader that has seen enough, such as `head`, is no failure. A full disk is one.
      this.hasFailed = codeOf(error) !== 'EPIPE';
      if (this.hasFailed) note(`error: Cannot write the output: ${reasonOf(error)}.`);
      if (!actions && !reports) onUnheard();
    });
  }

  add(detection: Detection): void {
    const address = parseAddress(detection.address);
    if (!address) throw new Error(`Flagged ${quote(detection.address)}, which is not an address.`);
    if (this.isPrinting) process.stdout.write(formatDetection(detection));
    this.actions?.run(address);
    this.reports?.add(detection);
  }

  /** Waits for actions and reports, in a hurry once `stop` is aborted. Returns whether all went well. */
  async finish(stop: AbortSignal): Promise<boolean> {
    const hurry = (): void => void setTimeout(() => this.actions?.abandon(), GRACE_MS).unref();
    if (stop.aborted) hurry();
    else stop.addEventListener('abort', hurry);

    const [isSent = true] = await Promise.all([
      this.reports?.close(stop),
      this.actions?.finished(),
      // A failed write is told of only later.
      new Promise((resolve) => setImmediate(resolve)),
    ]);
    return isSent && !this.actions?.failures && !this.hasFailed;
  }
}
