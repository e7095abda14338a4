/** What a run did, as named numbers. */
export type JobResult = Readonly<Record<string, number>>;

export interface Job {
  readonly name: string;
  readonly description: string;
  /** Throws a refusal if the job lacks a setting. That reaches the caller, and is not a run. */
  requireSettings?(): void;
  /** Stops soon after the signal, and leaves nothing that the next run can't take up. */
  run(signal: AbortSignal): Promise<JobResult>;
}
