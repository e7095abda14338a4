import { unwrap, type IrdbClient } from '@irdb/client';
import { EXIT } from '@irdb/terminal';
import { listAll } from '../connection/collections.js';
import type { Result } from '../terminal/output.js';
import { counted, table } from '../terminal/text.js';
import type { Plan, Step } from './plan.js';
import { takeCredentials } from './take-credentials.js';
import { checkExceptionFile, takeAws, takeExceptionFile, type ExceptionFile } from './take-exceptions.js';
import { takeViolations } from './take-violations.js';

/**
 * Brings the server in line with a plan, and removes nothing. It writes only what differs, so a second run leaves
 * no trace. A file that can't be used, or a token with too low a role, stops it before the first change.
 */
export async function applyPlan(client: IrdbClient, plan: Plan): Promise<Step[]> {
  const credentials = await listAll(client, 'compat-credentials');
  const files: ExceptionFile[] = [];
  for (const path of new Set(plan.exceptionFiles)) files.push(await checkExceptionFile(client, path));

  // Credentials come last, so that no client is let in before its exceptions and violations are there.
  const steps: Step[] = [];
  for (const file of files) steps.push(...(await takeExceptionFile(client, plan, file)));
  if (plan.aws) steps.push(await takeAws(client, plan));
  if (plan.recovery) steps.push(await takeRecovery(client, plan.recovery));
  steps.push(...(await takeViolations(client, plan)), ...(await takeCredentials(client, plan, credentials)));
  for (const { setting: what, reason: detail, isBlocking: blocking } of plan.notTaken)
    steps.push({ outcome: 'not taken', what, detail, blocking });
  return steps;
}

/** An import's result, for `printing`. It sets the exit status, since the account is printed on failure too. */
export function concludeImport(steps: readonly Step[]): Result {
  const blocking = steps.filter((step) => step.blocking).map((step) => step.what);
  const columns = {
    outcome: (step: Step) => step.outcome,
    what: (step: Step) => step.what,
    detail: (step: Step) => step.detail,
  };
  const result = { json: steps, lines: table(steps, columns) };
  if (blocking.length === 0) return result;
  process.exitCode = EXIT.failed;
  const problems = `${counted(blocking.length, 'problem')} before you switch: ${blocking.join('; ')}`;
  return { ...result, notes: [`error: The rest was imported, but see to ${problems}.`] };
}

async function takeRecovery(client: IrdbClient, recovery: NonNullable<Plan['recovery']>): Promise<Step> {
  const { points, intervalSeconds } = recovery;
  const step = { what: 'recovery', detail: `${counted(points, 'point')} every ${intervalSeconds} s` };
  const old = await unwrap(client.GET('/api/v1/admin/recovery'));
  if (old.points === points && old.interval_seconds === intervalSeconds) return { outcome: 'kept', ...step };
  await unwrap(client.PUT('/api/v1/admin/recovery', { body: { points, interval_seconds: intervalSeconds } }));
  const detail = `${step.detail}, for all reputations; it was ${old.points} every ${old.interval_seconds} s`;
  return { outcome: 'updated', ...step, detail };
}
