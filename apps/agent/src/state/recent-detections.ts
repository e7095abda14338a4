import { appendFileSync, closeSync, fsyncSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAddress } from '@irdb/addresses';
import { GUESSING, WEB_LOGIN } from '../detectors/built-in.js';
import type { Detection } from '../detectors/detector.js';

export interface NumberedDetection extends Detection {
  /** Counts up over the life of the state directory. */
  readonly sequence: number;
}

/** The name is part of the state directory's format, so an upgraded agent finds what the old one left. */
const FILE = 'journal';

/** What a line of format 1 lacks, when there was one detector. */
const FORMAT_1 = {
  detector: WEB_LOGIN,
  service: 'http',
  category: GUESSING.category,
  reason: 'login attempt',
};

/** The detections since the checkpoint, one line of JSON each. */
export class RecentDetections {
  /** What the last run left. */
  readonly found: readonly NumberedDetection[];
  private readonly fd: number;

  constructor(directory: string) {
    this.fd = openSync(join(directory, FILE), 'a+', 0o600);
    this.found = readFileSync(this.fd, 'utf8').split('\n').flatMap(parseLine);
  }

  /** Once this returns, the detection outlasts the process. To outlast a power cut it needs `sync`. */
  append(detection: NumberedDetection): void {
    // The line end comes first, so that a line that was cut off cannot spoil the next.
    appendFileSync(this.fd, `\n${JSON.stringify(detection)}`);
  }

  sync(): void {
    fsyncSync(this.fd);
  }

  clear(): void {
    ftruncateSync(this.fd);
  }

  close(): void {
    closeSync(this.fd);
  }
}

/** A line that was cut off had no effect yet, and its detection is made again. */
function parseLine(line: string): NumberedDetection[] {
  try {
    const detection = { ...FORMAT_1, ...(JSON.parse(line) as object) } as NumberedDetection;
    return isWhole(detection) ? [detection] : [];
  } catch {
    return [];
  }
}

/** Damage can leave a line that is still JSON. Taken up, it would end every start from then on. */
function isWhole({
  sequence,
  address,
  at,
  path,
}: Partial<Record<keyof NumberedDetection, unknown>>): boolean {
  const isAddress = typeof address === 'string' && parseAddress(address) !== undefined;
  const isTime = typeof at === 'number' && !Number.isNaN(new Date(at).getTime());
  return Number.isSafeInteger(sequence) && isAddress && isTime && typeof path === 'string';
}
