import { parseAddress } from '@irdb/addresses';
import { note } from '@irdb/terminal';
import { WEB_HAMMERING, WEB_LOGIN } from '../detectors/built-in.js';
import type { Detection } from '../detectors/detector.js';
import { codeOf, reasonOf } from '../system-error.js';
import { formatTime, quote } from '../wording.js';
import type { Actions } from './actions.js';
import type { Reports } from './reports.js';

/** How long after a signal waiting actions are still started. */
const GRACE_MS = 5000;

const FORGEABLE =
  "warning: Detections in or right after nginx's error log or sshd's standard error are only printed, because a client can forge whole lines there. Read the access log alone, and have sshd log to syslog or the journal.";
const UNDATED =
  'warning: No action is run for lines without a time, unless they are read as they are written.';

function formatDetection({
  address,
  at,
  window,
  requests,
  paths,
  path,
  detector,
  service,
  reason,
}: Detection): string {
  const time = formatTime(at);
  const line = `${address} ${time} window=${window} requests=${requests} paths=${paths} path=${quote(path)}`;
  // Scripts rely on the line of a web login ending with its path.
  if (detector === WEB_LOGIN || detector === WEB_HAMMERING) return `${line}\n`;
  return `${line} detector=${detector} service=${service} reason=${quote(reason)}\n`;
}

/** Everything that a detection goes to: standard output, the action and IRDB. */
export class Outputs {
  private isPrinting = true;
  private unprinted = '';
  private hasFailed = false;
  private readonly said = new Set<string>();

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
    this.print(formatDetection(detection));
    if (detection.doubt === 'forgeable') this.sayOnce(FORGEABLE);
    else if (detection.doubt === 'undated' && this.actions) this.sayOnce(UNDATED);
    else this.actions?.run(address);
    this.reports?.add(detection);
  }

  /** Prints what has been added, without waiting for more. */
  flush(): void {
    if (this.isPrinting && this.unprinted !== '') process.stdout.write(this.unprinted);
    this.unprinted = '';
  }

  /** Waits for actions and reports, in a hurry once `stop` is aborted. Returns whether all went well. */
  async finish(stop: AbortSignal): Promise<boolean> {
    this.flush();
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

  /** The detections in one read of a log share a write, since each write wakes whoever reads the output. */
  private print(line: string): void {
    if (this.unprinted === '') setImmediate(() => this.flush());
    this.unprinted += line;
  }

  private sayOnce(warning: string): void {
    if (!this.said.has(warning)) note(warning);
    this.said.add(warning);
  }
}
