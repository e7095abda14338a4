import { Cron } from 'croner';
import { callJob, type JobCallResult, type Target } from './call-job.js';
import { ClockTrust } from './clock-trust.js';
import { TIMETABLE, type Appointment } from './timetable.js';

const FIRST_RETRY_MS = 30_000;
const LONGEST_RETRY_MS = 900_000;

const HELD_BACK: JobCallResult = {
  status: 'failed',
  problem: 'The clock has jumped ahead, so nothing is deleted by age for a day.',
};

interface SchedulerLog {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}

export interface SchedulerOptions extends Target {
  readonly log: SchedulerLog;
}

export interface Scheduler {
  /** Stops calling and waiting. A job that has begun goes on in the API. */
  stop(): Promise<void>;
}

/** Calls the API's jobs on the timetable, and never one while its last call is open. */
export function startScheduler(options: SchedulerOptions): Scheduler {
  const callers = TIMETABLE.map((appointment) => new JobCaller(appointment, options));
  return {
    async stop() {
      await Promise.all(callers.map((caller) => caller.stop()));
    },
  };
}

class JobCaller {
  private readonly cron: Cron;
  private readonly clock = new ClockTrust();
  private readonly stopping = new AbortController();
  private call: Promise<void> | undefined;
  private retry: NodeJS.Timeout | undefined;
  private problem: string | undefined;

  constructor(
    private readonly appointment: Appointment,
    private readonly options: SchedulerOptions,
  ) {
    this.cron = new Cron(appointment.at, { utcOffset: 0 }, () => this.begin(FIRST_RETRY_MS));
  }

  async stop(): Promise<void> {
    this.cron.stop();
    clearTimeout(this.retry);
    this.stopping.abort();
    await this.call;
  }

  private begin(retryMs: number): void {
    clearTimeout(this.retry);
    this.call ??= this.attempt(retryMs).finally(() => (this.call = undefined));
  }

  private async attempt(retryMs: number): Promise<void> {
    const { signal } = this.stopping;
    if (this.appointment.deletes && !this.clock.isTrusted()) {
      this.report(HELD_BACK);
      return;
    }
    const result = await callJob(this.options, this.appointment.job, signal);
    if (signal.aborted) return;
    this.report(result);
    if (result.status === 'unavailable' && this.appointment.retries) {
      this.retry = setTimeout(() => this.begin(Math.min(2 * retryMs, LONGEST_RETRY_MS)), retryMs);
    }
  }

  /** Logs changes only, or an outage would add a line a minute. The API keeps the history. */
  private report(result: JobCallResult): void {
    const { log } = this.options;
    const { job } = this.appointment;
    const problem = 'problem' in result ? result.problem : undefined;
    if (problem === this.problem) return;
    this.problem = problem;
    if (problem) log.warn({ job, problem }, 'scheduled job did not succeed');
    else if (result.status === 'succeeded') log.info({ job }, 'scheduled job works again');
  }
}
