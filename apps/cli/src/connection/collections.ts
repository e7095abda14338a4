/** Whole collections, and their members by name. */
import { unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import { CommandError } from '@irdb/terminal';

const PAGE_SIZE = 200;

interface Members {
  allowlist: Schemas['Entry'];
  categories: Schemas['Category'];
  'compat-credentials': Schemas['CompatCredential'];
  consumers: Schemas['Consumer'];
  feeds: Schemas['Feed'];
  'host-codes': Schemas['HostCode'];
  hosts: Schemas['Host'];
  policies: Schemas['Policy'];
  'protected-addresses': Schemas['ProtectedAddressStanding'];
  reporters: Schemas['Reporter'];
  tokens: Schemas['Token'];
  users: Schemas['User'];
}

export async function listAll<Name extends keyof Members>(
  client: IrdbClient,
  collection: Name,
  filter: { include_revoked?: boolean; include_removed?: boolean; attention?: boolean; q?: string } = {},
): Promise<Members[Name][]> {
  const path: `/api/v1/admin/${keyof Members}` = `/api/v1/admin/${collection}`;
  const members: Members[Name][] = [];
  for (let page = 1; ; page++) {
    const query = { ...filter, page, page_size: PAGE_SIZE };
    const { items, total } = await unwrap(client.GET(path, { params: { query } }));
    members.push(...(items as Members[Name][]));
    if (page * PAGE_SIZE >= total) return members;
  }
}

/** The one member with this name or id. A token's name is its description. */
export async function find<
  Name extends 'consumers' | 'feeds' | 'hosts' | 'policies' | 'reporters' | 'tokens',
>(client: IrdbClient, collection: Name, nameOrId: string): Promise<Members[Name]> {
  const members = await listAll(client, collection);
  const matches = members.filter(
    (member) => String(member.id) === nameOrId || (nameOrId !== '' && nameOf(member) === nameOrId),
  );
  const [match, ...others] = matches;
  if (!match) {
    const hint =
      collection === 'policies'
        ? `There are: ${members.map(nameOf).join(', ')}.`
        : `See \`irdb ${collection} list\`.`;
    throw new CommandError('failed', `None of the ${collection} has the name or id "${nameOrId}". ${hint}`);
  }
  if (others.length === 0) return match;
  const candidates = matches.map((member) => `"${nameOf(member)}" (id ${member.id})`).join(', ');
  throw new CommandError(
    'usage',
    `"${nameOrId}" fits several ${collection}: ${candidates}. Use what tells them apart.`,
  );
}

/** The request options that address one member. */
export function byId({ id }: { id: number }): { params: { path: { id: number } } } {
  return { params: { path: { id } } };
}

function nameOf(member: { name: string } | { description: string }): string {
  return 'name' in member ? member.name : member.description;
}
