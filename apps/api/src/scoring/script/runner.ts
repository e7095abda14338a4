import { formatAddress, parseAddress, type Prefix } from '@irdb/addresses';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Clock } from '../../platform/time/clock.js';
import { Sources } from '../script-lookups/sources.js';
import { Breaker } from './engine/breaker.js';
import { Pool } from './engine/pool.js';
import { failure, type Answer, type FailedRun, type Question, type Task } from './engine/protocol.js';
import type { ScriptEvent } from './script.schemas.js';

const MAX_QUESTIONS = 16;

/** Each has threads of its own, so that none can starve another. */
export type Lane = 'request' | 'trial' | 'background';

export type Result = { readonly kind: 'score'; readonly score: number } | FailedRun;

/** In words that follow "The script", or the name of a field. */
export function describeFailure({ message, line }: FailedRun): string {
  return line === null ? `failed: ${message}` : `failed on line ${line}: ${message}`;
}

/**
 * Runs any script to its end. A run stops at the first `ext` whose answer it wasn't given, and starts over
 * once that is here. So `ext` is a plain function, and yet no thread ever waits for a source.
 */
@Injectable()
export class Runner implements OnApplicationShutdown {
  private readonly lanes: Record<Lane, Pool>;

  constructor(
    private readonly sources: Sources,
    clock: Clock,
  ) {
    this.lanes = {
      // The second thread goes on answering while the first is stuck on one address.
      request: new Pool({ threads: 2, maxWaiting: 256, breaker: new Breaker(clock) }),
      trial: new Pool({ threads: 1, maxWaiting: 8 }),
      background: new Pool({ threads: 1, maxWaiting: Infinity, breaker: new Breaker(clock) }),
    };
  }

  run(
    lane: Lane,
    source: string,
    address: Prefix,
    events: readonly ScriptEvent[],
    signal?: AbortSignal,
  ): Promise<Result> {
    const call = { ip: formatAddress(address), events: JSON.stringify(events) };
    return this.complete(lane, { source, call }, signal);
  }

  /** Runs only the top level of a script, and sees that it defines `score`. */
  async check(source: string): Promise<FailedRun | undefined> {
    const result = await this.complete('trial', { source });
    return result.kind === 'failure' ? result : undefined;
  }

  async onApplicationShutdown(): Promise<void> {
    await Promise.all(Object.values(this.lanes).map((pool) => pool.close()));
  }

  private async complete(lane: Lane, task: Omit<Task, 'answers'>, signal?: AbortSignal): Promise<Result> {
    const answers: Answer[] = [];
    for (;;) {
      const outcome = await this.lanes[lane].run({ ...task, answers }, signal);
      if (outcome.kind === 'failure' || outcome.kind === 'score') return outcome;
      if (answers.length === MAX_QUESTIONS)
        return failure(`ext() was asked more than ${MAX_QUESTIONS} different things`);
      answers.push(await this.answer(outcome.question));
    }
  }

  private async answer(question: Question): Promise<Answer> {
    const refuse = (refusal: string): Answer => ({ ...question, value: null, refusal });
    if (!this.sources.has(question.name)) return refuse(`ext(): there is no source "${question.name}"`);
    const address = parseAddress(question.ip);
    if (!address) return refuse(`ext(): "${question.ip}" is not an IP address`);
    const { value } = await this.sources.ask(question.name, address);
    return { ...question, value };
  }
}
