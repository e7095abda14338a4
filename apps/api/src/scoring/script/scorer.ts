import type { Prefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { ApiError, unavailable } from '../../platform/http/api-error.js';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { EventReader } from './event-reader.js';
import { describeFailure, Runner } from './runner.js';

/** Most of these wait for a source or the database; the queue for a thread has its own bound. */
const MAX_OPEN_REQUESTS = 1024;

/** So many subjects are under way in the background, so that their waits for sources overlap. */
const BACKGROUND_CONCURRENCY = 32;

export type SubjectScore =
  | {
      readonly score: number;
      /** When the newest counted event leaves the window; undefined with no events. */
      readonly until: number | undefined;
    }
  | { readonly error: string };

/** Runs the current script. */
@Injectable()
export class Scorer {
  private openRequests = 0;

  constructor(
    private readonly index: MemoryIndex,
    private readonly reader: EventReader,
    private readonly runner: Runner,
  ) {}

  /** Throws an `ApiError`: 502 if the script fails, 503 if too many are waiting. */
  async score(address: Prefix): Promise<number> {
    const { source, windowSeconds } = this.index.definitions.script;
    if (this.openRequests >= MAX_OPEN_REQUESTS) throw unavailable('Too many addresses are being scored.');
    this.openRequests++;
    try {
      const events = await this.reader.ofAddress(address, windowSeconds);
      const result = await this.runner.run('request', source, address, events);
      if (result.kind === 'score') return result.score;
      throw new ApiError(502, { error: 'script_failed', message: `The script ${describeFailure(result)}` });
    } finally {
      this.openRequests--;
    }
  }

  /** One result for each subject, in their order. A network is given to the script as its first address. */
  async scoreMany(
    subjects: readonly Prefix[],
    signal?: AbortSignal,
  ): Promise<{ version: number; results: SubjectScore[] }> {
    const { version, source, windowSeconds } = this.index.definitions.script;
    signal?.throwIfAborted();
    const pending = (await this.reader.ofSubjects(subjects, windowSeconds)).entries();
    const results = new Array<SubjectScore>(subjects.length);
    const work = async (): Promise<void> => {
      for (const [position, { subject, events, until }] of pending) {
        const result = await this.runner.run('background', source, subject, events, signal);
        results[position] =
          result.kind === 'score'
            ? { score: result.score, until }
            : { error: `The script ${describeFailure(result)}` };
      }
    };
    await Promise.all(Array.from({ length: BACKGROUND_CONCURRENCY }, work));
    return { version, results };
  }
}
