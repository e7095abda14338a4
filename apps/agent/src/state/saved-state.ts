import { CommandError, type Note } from '@irdb/terminal';
import type { Detection, Detector } from '../detectors/detector.js';
import { Detectors } from '../detectors/detectors.js';
import type { Positions } from '../input/follow/follower.js';
import type { Reports } from '../outputs/reports.js';
import { reasonOf } from '../system-error.js';
import { lengthOf, writeCheckpoint, type Checkpoint } from './checkpoint.js';
import { RecentDetections } from './recent-detections.js';

const SHORTEST_INTERVAL_MS = 5000;
/** Keeps checkpoints to 100 kB a second on average. A longer interval costs only a longer replay. */
const BYTES_PER_MS = 100;

/**
 * What lets a followed log be taken up again after any kind of stop.
 *
 * After a crash the lines since the checkpoint are read again. The recent detections tell whom those lines
 * have already flagged, so nobody is flagged twice. The spool's mark is the number of the last detection that
 * reached the spool, so exactly the later ones are reported now.
 */
export class SavedState {
  readonly detectors: Detectors;
  private readonly recent: RecentDetections;
  private sequence: number;
  private dueAt = 0;

  constructor(
    private readonly directory: string,
    checkpoint: Checkpoint | undefined,
    detectors: readonly Detector[],
    private readonly reports: Reports | undefined,
    private readonly note: Note,
  ) {
    try {
      this.detectors = new Detectors(detectors, checkpoint?.snapshots);
      this.recent = new RecentDetections(directory);
    } catch (error) {
      throw new CommandError('failed', `Cannot take up the state in ${directory}: ${reasonOf(error)}`);
    }

    const settled = Math.max(checkpoint?.sequence ?? 0, Number(reports?.mark ?? 0));
    this.sequence = Math.max(settled, this.recent.found.at(-1)?.sequence ?? 0);
    reports?.markWith(() => {
      // A report must not outlast a power cut that its detection doesn't.
      this.tolerate(() => this.recent.sync());
      return String(this.sequence);
    });
    for (const detection of this.recent.found) {
      this.detectors.markFlagged(detection);
      if (detection.sequence > settled) reports?.add(detection);
    }
  }

  get isDue(): boolean {
    return performance.now() >= this.dueAt;
  }

  /** To be called before anything else is done with a detection. */
  record(detection: Detection): void {
    const numbered = { sequence: ++this.sequence, ...detection };
    this.tolerate(() => this.recent.append(numbered));
  }

  /** No line may be read until this has settled. */
  async save(positions: Positions): Promise<void> {
    const snapshots = this.detectors.snapshots();
    const bytes = lengthOf([...snapshots.values()].flat());
    this.dueAt = performance.now() + Math.max(SHORTEST_INTERVAL_MS, bytes / BYTES_PER_MS);
    try {
      await this.reports?.seal();
      await writeCheckpoint(this.directory, { positions, sequence: this.sequence, snapshots });
      this.recent.clear();
    } catch (error) {
      throw new CommandError('failed', this.problemOf(error));
    }
  }

  close(): void {
    this.recent.close();
  }

  /** An attack may well fill the disk, and must still be stopped then. */
  private tolerate(write: () => void): void {
    try {
      write();
    } catch (error) {
      this.note(`warning: ${this.problemOf(error)}`);
    }
  }

  private problemOf(error: unknown): string {
    return `Cannot save the state in ${this.directory}: ${reasonOf(error)}. A restart may repeat detections.`;
  }
}
