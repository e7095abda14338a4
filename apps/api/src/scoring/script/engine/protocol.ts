/** What the main thread and a script's thread say to each other. */

export const TIME_LIMIT_MS = 100;

/** The arguments of a call to `ext`. */
export interface Question {
  readonly name: string;
  readonly ip: string;
}

export interface Answer extends Question {
  readonly value: boolean | string | null;
  /** If set, `ext` throws this instead. */
  readonly refusal?: string;
}

export interface Task {
  readonly source: string;
  /** `events` is JSON. Without a call, only the top level runs, and the score is 0. */
  readonly call?: { readonly ip: string; readonly events: string };
  readonly answers: readonly Answer[];
}

export interface FailedRun {
  readonly kind: 'failure';
  readonly message: string;
  readonly line: number | null;
  /** Whether it used up its time or its memory, and so was costly. */
  readonly isOverrun: boolean;
}

export type RunResult =
  | { readonly kind: 'score'; readonly score: number }
  | { readonly kind: 'question'; readonly question: Question }
  | FailedRun;

export function failure(message: string, line: number | null = null): FailedRun {
  return { kind: 'failure', message, line, isOverrun: false };
}

export function overrun(message: string, line: number | null = null): FailedRun {
  return { kind: 'failure', message, line, isOverrun: true };
}

export const TOO_SLOW = `it ran for more than ${TIME_LIMIT_MS} ms`;
