import { unwrap, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';
import type { Command } from 'commander';
import { find, listAll } from '../connection/collections.js';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { printing, type Result } from '../terminal/output.js';
import { counted, formatTime, table } from '../terminal/text.js';

type Feed = Schemas['Feed'];

export const FEED_COLUMNS = {
  name: (feed: Feed): string => feed.name,
  entries: (feed: Feed): number => feed.entries,
  refreshed: (feed: Feed): string => formatTime(feed.last_success_at),
  status: (feed: Feed): string =>
    feed.status === 'failing' ? `failing: ${feed.last_error ?? ''}` : feed.status,
};

export function addFeedCommands(program: Command): void {
  const group = program.command('feeds').description('see and refresh the lists that are fetched from URLs');

  group.command('list').description('show all feeds').action(printing(list));
  group
    .command('refresh')
    .description('fetch a feed now')
    .argument('<feed>', 'its name or id')
    .option('--force', 'accept a copy that would be held back')
    .action(printing(refresh));
}

async function list(): Promise<Result> {
  const feeds = await listAll(await connectAsAdmin(), 'feeds');
  return {
    json: feeds,
    lines: table(feeds, { id: (feed) => feed.id, target: (feed) => feed.target, ...FEED_COLUMNS }),
  };
}

async function refresh(nameOrId: string, { force = false }: { force?: boolean }): Promise<Result> {
  const client = await connectAsAdmin(LONG_TIMEOUT_SECONDS);
  const { id } = await find(client, 'feeds', nameOrId);
  const params = { path: { id }, query: { force } };
  const feed = await unwrap(client.POST('/api/v1/admin/feeds/{id}/refresh', { params }));
  // A failed fetch is a 200 too, and a disabled feed's `status` doesn't show it.
  if (feed.last_error !== null) {
    const hint = feed.held_back ? ' If the source is right, accept it with --force.' : '';
    throw new CommandError('failed', `Could not refresh ${feed.name}. ${feed.last_error}${hint}`);
  }
  return { json: feed, lines: [`Refreshed ${feed.name}: ${counted(feed.entries, 'entry', 'entries')}.`] };
}
