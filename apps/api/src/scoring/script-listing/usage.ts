import type { Definitions } from '../../state/read-model/definitions.js';
import type { Transaction } from '../../state/writer/transaction.js';

const DELETE_SCORES = `
  WITH deleted AS (DELETE FROM script_scores RETURNING subject)
  SELECT string_agg(subject, '') AS keys FROM deleted`;

export function listsByScript({ policies }: Definitions): boolean {
  return [...policies.values()].some((policy) => typeof policy.scriptThreshold === 'number');
}

/**
 * Call it after changing or deleting a policy. Scores that nobody keeps up to date must not list anyone when
 * a threshold is next set, so they go with the last one. So does the progress, and the next begins a pass.
 */
export async function dropUnusedScriptScores(tx: Transaction): Promise<void> {
  if (await tx.db.policy.count({ where: { scriptThreshold: { not: null } } })) return;
  await tx.db.scriptProgress.deleteMany();
  const [deleted] = await tx.db.$queryRawUnsafe<{ keys: Uint8Array | null }[]>(DELETE_SCORES);
  if (deleted?.keys) tx.touchSubjects(deleted.keys);
}
