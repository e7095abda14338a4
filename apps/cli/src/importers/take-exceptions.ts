import { basename } from 'node:path';
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import { listAll } from '../connection/collections.js';
import { isRefusal } from '../connection/refusal.js';
import { counted } from '../terminal/text.js';
import { blocked, type Plan, type Step } from './plan.js';
import { readBytes } from './read-file.js';

/** That of the API's `aws` preset. */
const AWS_URL = 'https://ip-ranges.amazonaws.com/ip-ranges.json';
const LINES_SHOWN = 10;

export interface ExceptionFile {
  readonly path: string;
  readonly content: Buffer;
  /** What importing it would do. A file with no entries has none. */
  readonly preview: Schemas['ImportResult'] | undefined;
}

/** Changes nothing, and throws if the file can't be used at all. */
export async function checkExceptionFile(client: IrdbClient, path: string): Promise<ExceptionFile> {
  const content = await readBytes(path);
  try {
    return { path, content, preview: await send(client, content, { dry_run: true }) };
  } catch (error) {
    if (!isRefusal(error, 400) && !isRefusal(error, 413)) throw error;
    const problem = error.body.details?.body;
    if (problem === 'holds no address') return { path, content, preview: undefined };
    throw new CommandError(
      'usage',
      problem ? `${path} ${problem}` : `Cannot import ${path}: ${error.message}`,
    );
  }
}

export async function takeExceptionFile(
  client: IrdbClient,
  { source }: Plan,
  { path, content, preview }: ExceptionFile,
): Promise<Step[]> {
  const name = basename(path);
  const what = `exceptions ${name}`;
  if (!preview) return [{ outcome: 'kept', what, detail: 'it holds no address' }];
  const reason = `Imported from ${source}: ${name}`;
  const result = preview.imported > 0 ? await send(client, content, { reason }) : preview;
  const { imported, already_present: present, skipped, skipped_total: total } = result;
  const added = counted(imported, 'allowlist entry', 'allowlist entries');
  const detail = `${added} added, ${counted(present, 'was', 'were')} there already`;
  return [
    { outcome: imported > 0 ? 'created' : 'kept', what, detail },
    ...skipped.slice(0, LINES_SHOWN).map((each) => blocked(`${name}, line ${each.line}`, each.reason)),
    ...(total > LINES_SHOWN ? [blocked(name, counted(total - LINES_SHOWN, 'more line'))] : []),
  ];
}

export async function takeAws(client: IrdbClient, { source }: Plan): Promise<Step> {
  const what = 'exceptions of AWS';
  const feeds = await listAll(client, 'feeds');
  const known = feeds.filter(({ url, target }) => url === AWS_URL && target === 'allowlist');
  const old = known.find(({ enabled }) => enabled) ?? known[0];
  if (old && !old.enabled) return blocked(what, `the feed ${old.name} is disabled; enable it`);
  if (old?.last_error && old.entries === 0) return blocked(what, `the feed ${old.name}: ${old.last_error}`);
  if (old) return { outcome: 'kept', what, detail: `the feed ${old.name}` };

  const name = feeds.some((feed) => feed.name === 'aws') ? `${source}-aws` : 'aws';
  await unwrap(client.POST('/api/v1/admin/feeds', { body: { name, preset: 'aws' } }));
  const detail = `the feed ${name}, which is empty until its first refresh; see \`irdb exceptions\``;
  return { outcome: 'created', what, detail };
}

function send(
  client: IrdbClient,
  content: Buffer,
  query: { dry_run?: boolean; reason?: string },
): Promise<Schemas['ImportResult']> {
  const headers = { 'Content-Type': 'application/octet-stream' };
  const request = { params: { query }, headers, body: '', bodySerializer: () => content };
  return unwrap(client.POST('/api/v1/admin/allowlist/import', request));
}
