import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { byId, listAll } from '../connection/collections.js';
import { isRefusal } from '../connection/refusal.js';
import { blocked, type Plan, type PlannedCredential, type Step } from './plan.js';

type Credential = Schemas['CompatCredential'];

/** Gives each name a reporter, so that one client's violations can be told apart, and retracted. */
export async function takeCredentials(
  client: IrdbClient,
  { source, credentials }: Plan,
  existing: readonly Credential[],
): Promise<Step[]> {
  const reporters = new Map((await listAll(client, 'reporters')).map(({ name, id }) => [name, id]));
  const steps: Step[] = [];
  for (const credential of credentials) {
    const first = credentials.find((other) => identityOf(other) === identityOf(credential)) ?? credential;
    if (first !== credential) {
      const detail = `${labelOf(first)} has the same ${first.scheme === 'hawk' ? 'id' : 'key'}, and comes first`;
      steps.push({ outcome: 'not taken', what: labelOf(credential), detail });
      continue;
    }
    try {
      const name = `${source}-${credential.name}`.trim();
      let reporterId = reporters.get(name);
      if (reporterId === undefined) {
        const body = { name, description: `Imported from ${source}` };
        reporterId = (await unwrap(client.POST('/api/v1/admin/reporters', { body }))).id;
        reporters.set(name, reporterId);
        steps.push({ outcome: 'created', what: `reporter ${name}`, detail: '' });
      }
      steps.push(await take(client, credential, reporterId, existing));
    } catch (error) {
      if (!isRefusal(error, 400) && !isRefusal(error, 409)) throw error;
      const fix = error.body.field === 'name' ? ' Delete that one, or give this client another id.' : '';
      steps.push(blocked(labelOf(credential), error.message + fix));
    }
  }
  return steps;
}

/** No secret can be read back, so the only way to learn that it is there already is to offer it. */
async function take(
  client: IrdbClient,
  credential: PlannedCredential,
  reporterId: number,
  existing: readonly Credential[],
): Promise<Step> {
  const { scheme, name, secret, readOnly } = credential;
  const what = labelOf(credential);
  try {
    const body = { scheme, name, secret, reporter_id: reporterId, read_only: readOnly };
    const { reporter } = await unwrap(client.POST('/api/v1/admin/compat-credentials', { body }));
    const older = existing.find((it) => it.scheme === scheme && it.name === name && it.reporter === reporter);
    const warning = older ? `; the earlier key of this name (id ${older.id}) works until you delete it` : '';
    return { outcome: 'created', what, detail: `reports as ${reporter}${warning}` };
  } catch (error) {
    if (!isRefusal(error, 409) || error.body.field !== 'secret') throw error;
    const twin = existing.find(({ id }) => id === error.body.id);
    if (!twin) throw error;
    const detail = `reports as ${twin.reporter}`;
    if (twin.read_only === readOnly) return { outcome: 'kept', what, detail };
    const patch = { ...byId(twin), body: { read_only: readOnly } };
    await unwrap(client.PATCH('/api/v1/admin/compat-credentials/{id}', patch));
    return { outcome: 'updated', what, detail: `${detail}; it was ${readOnly ? 'read-write' : 'read-only'}` };
  }
}

function identityOf({ scheme, name, secret }: PlannedCredential): string {
  return `${scheme} ${scheme === 'hawk' ? name : secret}`;
}

function labelOf({ scheme, name, readOnly }: PlannedCredential): string {
  return `${readOnly ? 'read-only ' : ''}${scheme === 'hawk' ? 'Hawk id' : 'API key'} ${name}`;
}
