import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { byId, listAll } from '../connection/collections.js';
import { isRefusal } from '../connection/refusal.js';
import { blocked, type Plan, type PlannedViolation, type Step } from './plan.js';

const HALF_LIFE_SECONDS = 86_400;
const IMPORTED = 'Imported from';

/** Makes a category of each violation, weighted so that a mild one doesn't put an address in a firewall. */
export async function takeViolations(client: IrdbClient, { source, violations }: Plan): Promise<Step[]> {
  const categories = new Map((await listAll(client, 'categories')).map((each) => [each.slug, each]));
  const steps: Step[] = [];
  for (const violation of violations) {
    const what = `violation ${violation.name}`;
    if (violations.find(({ name }) => name === violation.name) !== violation) {
      steps.push({ outcome: 'not taken', what, detail: 'an earlier one has the same name' });
      continue;
    }
    try {
      steps.push({ ...(await take(client, source, violation, categories.get(violation.name))), what });
    } catch (error) {
      if (!isRefusal(error, 400)) throw error;
      const { slug, penalty } = error.body.details ?? {};
      const problem = slug
        ? `its name ${slug}; rename it here and in the clients`
        : penalty && `its penalty ${penalty}`;
      steps.push(blocked(what, problem ?? error.message));
    }
  }
  return steps;
}

async function take(
  client: IrdbClient,
  source: Plan['source'],
  violation: PlannedViolation,
  old: Schemas['Category'] | undefined,
): Promise<Omit<Step, 'what'>> {
  // A reputation has only 100 points, so these bounds change nothing.
  const penalty = Math.min(violation.penalty, 100);
  const limit = Math.min(Math.max(violation.decreaseLimit, 0), 100);
  // A weight that no import chose stays: another would change the lists that firewalls have now.
  const isOurs = !old || (old.description.startsWith(IMPORTED) && old.weight === old.penalty / 100);
  const body = { penalty, decrease_limit: limit, weight: isOurs ? penalty / 100 : old.weight };
  const caveat =
    body.weight === penalty / 100 ? '' : ` (the existing category's own, in place of ${penalty / 100})`;
  const detail = `penalty ${penalty}, down to ${limit}, weight ${body.weight}${caveat}`;

  if (!old) {
    const rest = { description: `${IMPORTED} ${source}`, half_life_seconds: HALF_LIFE_SECONDS };
    await unwrap(
      client.POST('/api/v1/admin/categories', { body: { slug: violation.name, ...body, ...rest } }),
    );
    return { outcome: 'created', detail };
  }
  if (old.penalty === penalty && old.decrease_limit === limit) return { outcome: 'kept', detail };
  await unwrap(client.PATCH('/api/v1/admin/categories/{id}', { ...byId(old), body }));
  return { outcome: 'updated', detail: `${detail}; it was ${old.penalty}, down to ${old.decrease_limit}` };
}
