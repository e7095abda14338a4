import { parseAddress } from '@irdb/addresses';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { z } from 'zod';
import { counted } from '../../terminal/text.js';
import type { Step } from '../plan.js';
import { readText } from '../read-file.js';
import { struct } from './go-values.js';

const BATCH = 1000;
const PROBLEMS_SHOWN = 20;
const EMAIL = /^(?=.{1,254}$)[\w.%+-]+@[a-z\d.-]+\.[a-z]{2,}$/i;
const LAST_MOMENT = Date.UTC(9999, 11, 31, 23, 59, 59);

type Reputation = Schemas['ReputationImport']['reputations'][number];

export interface Dump {
  readonly reputations: readonly Reputation[];
  /** By their index in the file's array. */
  readonly bad: readonly { readonly index: number; readonly problem: string }[];
}

const POINTS = 'must be a whole number from 0 to 100';
const TIME = 'must be a time such as 2026-04-29T10:00:00Z';
const text = z.string('must be text').default('');
/** Go's zero time, which stands for none, becomes the earliest that the API takes. */
const time = z
  .string(TIME)
  // A dump that went through another tool may have a space for the T, or no colon in its offset.
  .transform((given) => given.replace(' ', 'T').replace(/([+-]\d\d)(\d\d)$/, '$1:$2'))
  .pipe(z.iso.datetime({ offset: true, error: TIME }))
  .transform((given) => new Date(Math.min(Math.max(0, Date.parse(given)), LAST_MOMENT)).toISOString());

const entrySchema = struct(
  {
    object: text,
    ip: text,
    type: z.enum(['ip', 'email', ''], 'must be ip or email').default(''),
    reputation: z.int(POINTS).min(0, POINTS).max(100, POINTS),
    reviewed: z.boolean('must be true or false').default(false),
    lastupdated: time.prefault('0001-01-01T00:00:00Z'),
    decayafter: time.optional(),
  },
  'must be an object',
);

/** Reads the reply of iprepd's `/dump`. A bad entry is left out, and doesn't hold up the others. */
export async function readDump(path: string): Promise<Dump> {
  const reputations: Reputation[] = [];
  const bad: { index: number; problem: string }[] = [];
  for (const [index, entry] of parseEntries(path, await readText(path)).entries()) {
    const outcome = toReputation(entry);
    if (typeof outcome === 'string') bad.push({ index, problem: outcome });
    else reputations.push(outcome);
  }
  if (bad[0] && reputations.length === 0)
    throw new CommandError('usage', `${path} holds no reputation. In its first entry, ${bad[0].problem}.`);
  // Addresses that share an IPv6 network here must end with the worst, whichever batches they fall into.
  return { reputations: reputations.sort((a, b) => a.reputation - b.reputation), bad };
}

export async function takeDump(
  client: IrdbClient,
  { reputations, bad }: Dump,
  onProgress: (done: number) => void,
): Promise<Step[]> {
  let imported = 0;
  for (let from = 0; from < reputations.length; from += BATCH) {
    onProgress(from);
    const body = { reputations: reputations.slice(from, from + BATCH) };
    imported += (await unwrap(client.POST('/api/v1/admin/reputations/import', { body }))).imported;
  }
  const kept = counted(reputations.length - imported, 'was', 'were');
  const detail = `${counted(imported, 'reputation')} imported, ${kept} no worse or no newer than IRDB's`;
  const left = (what: string, why: string): Step => ({ outcome: 'not taken', what, detail: why });
  const more = bad.length - PROBLEMS_SHOWN;
  return [
    { outcome: imported > 0 ? 'created' : 'kept', what: 'dump', detail },
    ...bad.slice(0, PROBLEMS_SHOWN).map(({ index, problem }) => left(`dump[${index}]`, problem)),
    ...(more > 0 ? [left('dump', counted(more, 'more bad entry', 'more bad entries'))] : []),
  ];
}

function parseEntries(path: string, json: string): unknown[] {
  let entries: unknown;
  try {
    entries = JSON.parse(json);
  } catch (error) {
    if (json.trim() === '')
      throw new CommandError(
        'usage',
        `${path} is empty. iprepd gives its dump only to a read-write credential.`,
      );
    // The parser's own message quotes the file, which may be the configuration by mistake.
    const place = / at position \d+/.exec(String(error))?.[0] ?? '';
    throw new CommandError(
      'usage',
      `${path} is not valid JSON${place}. It was cut short or edited; download it again.`,
    );
  }
  // An iprepd with no reputations writes null.
  if (entries === null) return [];
  if (Array.isArray(entries)) return entries;
  throw new CommandError('usage', `${path} is not a dump of iprepd, which is a JSON array.`);
}

/** The reputation, or what is wrong with the entry. */
function toReputation(entry: unknown): Reputation | string {
  const { data, error } = entrySchema.safeParse(entry);
  if (!data)
    return error.issues.map(({ path, message }) => `${path.join('.') || 'it'} ${message}`).join('; ');
  const { object, ip, type, reputation, reviewed, lastupdated, decayafter } = data;
  const subject = object || ip;
  if (type === 'email' && !EMAIL.test(subject)) return 'object must be an email address';
  if (type !== 'email' && !parseAddress(subject)) return 'object must be an IPv4 or IPv6 address';
  return { subject, reputation, reviewed, changed_at: lastupdated, decay_after: decayafter };
}
