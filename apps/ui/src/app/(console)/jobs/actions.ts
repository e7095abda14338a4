'use server';

import { unwrap } from '@irdb/client';
import { attempt } from '@/bff/attempt';
import type { ActionResult } from '@/bff/action-result';
import { asSentence } from '@/components/format';
import { isPartlyFailed, summaryOf } from './run-summary';

/** The API answers 200 for a run that failed, so the run itself decides what the user is told. */
export async function runJob(name: string): Promise<ActionResult> {
  let missing: unknown;
  const result = await attempt(
    async (api) => {
      const reply = await api.POST('/api/v1/admin/jobs/trigger/{name}', { params: { path: { name } } });
      missing = reply.error?.missing;
      return unwrap(Promise.resolve(reply));
    },
    (run) => `Ran ${name}. ${asSentence(summaryOf(run))}`,
  );
  if (Array.isArray(missing))
    return failure(`${name} can't run. Set ${missing.join(' and ')}, then restart IRDB.`);
  if (!result.ok) return result;
  const run = result.data;
  if (run.status === 'succeeded' && !isPartlyFailed(run)) return result;
  return failure(
    `${name} ${isPartlyFailed(run) ? 'partly failed' : 'failed'}. ${asSentence(summaryOf(run))}`,
  );
}

function failure(message: string): ActionResult {
  return { ok: false, message, details: {} };
}
