import { once } from 'node:events';
import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { formatPrefix, parseAddress, subjectOf } from '@irdb/addresses';
import { CommandError } from '@irdb/terminal';
import { detectionOf, readConfigFile } from '../../config/detection.js';
import type { Detection, Detector } from '../../detectors/detector.js';
import type { LogStatus } from '../../fleet/host-status.js';
import type { HostFiles } from '../../host/files.js';
import type { Reports } from '../../outputs/reports.js';
import { excerpt } from '../../wording.js';
import { detect } from '../detect/detect.js';
import type { Watcher } from '../detect/follow-logs.js';
import { MESSAGES_FD, MOST_LOGS, type FromReader, type ToReader } from './messages.js';
import { postBatchTo } from './post-batch.js';

const PROGRESS_MS = 1000;

/**
 * The unprivileged half of `irdb-agent run`: `detect --follow` on the config's logs, which also tells its parent what
 * it reads and finds. Returns the exit status.
 */
export async function read(files: HostFiles): Promise<number> {
  const orders = createInterface(process.stdin);
  const [first] = (await once(orders, 'line')) as [string];
  const { url, token } = JSON.parse(first) as Exclude<ToReader, 'retry'>;
  // However the parent ends, this ends with it.
  const onOrphaned = (): void => void process.kill(process.pid, 'SIGTERM');
  orders.on('close', onOrphaned);
  try {
    const config = readConfigFile(files.config);
    if (config.logs.length === 0 && !config.journal)
      throw new CommandError(
        'usage',
        `${files.config} names no log. Give it \`logs\`, or \`journal = true\`.`,
      );
    const detection = detectionOf({}, config, {});
    const parent = new Parent(detection.detectors);
    orders.on('line', () => parent.reports?.retry());
    return await detect(
      {
        ...detection,
        hasOtherContainers: true,
        ...{ logs: [...new Set(config.logs)], journal: config.journal, mode: 'follow', fromStart: false },
        stateDirectory: files.readerState,
        action: undefined,
        server: {
          url,
          token,
          post: postBatchTo(url, token),
          category: undefined,
          sendsOld: false,
          delayMs: 0,
        },
      },
      parent,
    );
  } finally {
    orders.off('close', onOrphaned);
    process.stdin.destroy();
  }
}

/** Keeps the parent told. */
class Parent implements Watcher {
  reports: Reports | undefined;
  private readonly pipe = new Socket({ fd: MESSAGES_FD, readable: false })
    .unref()
    .on('error', () => undefined);
  private lastProgress = '';

  constructor(private readonly detectors: readonly Detector[]) {}

  begin(logs: () => LogStatus[], reports: Reports | undefined): void {
    this.reports = reports;
    const tell = (): void => {
      const { unsent = 0, why = null } = reports?.backlog ?? {};
      const progress = { logs: mostTelling(logs()), unsent, why };
      const text = JSON.stringify(progress);
      if (text !== this.lastProgress) this.send({ progress });
      this.lastProgress = text;
    };
    tell();
    setInterval(tell, PROGRESS_MS).unref();
  }

  see({ address, detector, service, at, doubt }: Detection): void {
    const exact = parseAddress(address);
    if (!exact || doubt === 'forgeable' || doubt === 'undated') return;
    const length = this.detectors.find(({ name }) => name === detector)?.options.ipv6Prefix ?? 128;
    this.send({
      flagged: { client: formatPrefix(subjectOf(exact, Math.max(length, 64))), service, at: Math.floor(at) },
    });
  }

  private send(message: FromReader): void {
    this.pipe.write(`${JSON.stringify(message)}\n`);
  }
}

/** Where there are too many, those with a problem and then the busiest. */
function mostTelling(logs: LogStatus[]): LogStatus[] {
  if (logs.length > MOST_LOGS)
    logs.sort((a, b) => Number(b.problem !== null) - Number(a.problem !== null) || b.parsed - a.parsed);
  return logs.slice(0, MOST_LOGS).map((log) => ({ ...log, name: excerpt(log.name) }));
}
