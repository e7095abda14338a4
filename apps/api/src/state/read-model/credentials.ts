import type { Db } from '../../platform/database/database.js';
import type { CompatCredential } from '../../platform/generated/prisma/client.js';
import type { ConsumerCaller, ReporterCaller } from '../../platform/identity/caller.js';
import type { Role } from '../../platform/identity/role.js';

export type KnownToken = { readonly expiresAt: number } & (
  | ReporterCaller
  | ConsumerCaller
  | { readonly kind: 'admin'; readonly tokenId: number; readonly role: Role; readonly name: string }
  | { readonly kind: 'service'; readonly tokenId: number }
);

interface KnownUser {
  readonly id: number;
  readonly username: string;
  readonly role: Role;
}

/** Unrevoked tokens and API keys by their hash, Hawk credentials by their name, and enabled users by their id. */
export interface Credentials {
  readonly tokens: ReadonlyMap<string, KnownToken>;
  /** The reporters' tokens again, by their id and with the reporter's name, for those that sign in with both. */
  readonly reporterTokens: ReadonlyMap<number, { readonly hash: string; readonly name: string }>;
  readonly apiKeys: ReadonlyMap<string, CompatCredential>;
  readonly hawk: ReadonlyMap<string, CompatCredential>;
  readonly users: ReadonlyMap<number, KnownUser>;
}

interface TokenRow {
  readonly id: number;
  readonly hash: string;
  readonly kind: KnownToken['kind'];
  readonly role: Role | null;
  readonly name: string | null;
  readonly expiresAt: number | null;
  readonly reporterId: number | null;
  readonly consumerId: number | null;
  readonly policyId: number | null;
}

/** Every replica runs this query whenever any token changes, so it selects only the columns that are needed. */
const LIVE_TOKENS = `
  SELECT tokens.id, hash, kind::text, role::text, (extract(epoch FROM expires_at) * 1000)::float8 AS "expiresAt",
         CASE WHEN kind = 'admin' THEN coalesce(nullif(tokens.description, ''), 'Token …' || hint)
              ELSE reporters.name END AS name,
         reporter_id AS "reporterId", consumer_id AS "consumerId", policy_id AS "policyId"
  FROM tokens LEFT JOIN consumers ON consumers.id = consumer_id LEFT JOIN reporters ON reporters.id = reporter_id
  WHERE revoked_at IS NULL`;

export async function loadCredentials(db: Db): Promise<Credentials> {
  const rows = await db.$queryRawUnsafe<TokenRow[]>(LIVE_TOKENS);
  const users = await db.user.findMany({
    where: { disabled: false },
    select: { id: true, username: true, role: true },
  });
  const tokens = new Map<string, KnownToken>();
  for (const row of rows) {
    const token = knownToken(row);
    if (token) tokens.set(row.hash, token);
  }
  const compat = await db.compatCredential.findMany();
  const byLookup = (scheme: CompatCredential['scheme']): Map<string, CompatCredential> =>
    new Map(compat.filter((row) => row.scheme === scheme).map((row) => [row.lookup, row]));
  return {
    tokens,
    reporterTokens: new Map(
      rows.flatMap(({ id, kind, hash, name }) => (kind === 'reporter' && name ? [[id, { hash, name }]] : [])),
    ),
    apiKeys: byLookup('api_key'),
    hawk: byLookup('hawk'),
    users: new Map(users.map((user) => [user.id, user])),
  };
}

function knownToken(row: TokenRow): KnownToken | undefined {
  const { kind, reporterId, consumerId, policyId, role, name } = row;
  const token = { tokenId: row.id, expiresAt: row.expiresAt ?? Infinity };
  if (kind === 'reporter' && reporterId) return { ...token, kind, reporterId };
  if (kind === 'consumer' && consumerId && policyId) return { ...token, kind, consumerId, policyId };
  if (kind === 'admin' && role && name) return { ...token, kind, role, name };
  return kind === 'service' ? { ...token, kind } : undefined;
}
