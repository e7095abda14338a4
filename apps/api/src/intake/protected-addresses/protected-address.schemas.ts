import { formatPrefix, fromKey } from '@irdb/addresses';
import { z } from 'zod';
import { ProtectedKind, type Prisma } from '../../platform/generated/prisma/client.js';
import { flagParameter, id, time } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { optionalTimestamp, timestamp } from '../../platform/time/timestamp.js';

export const protectedAddressQuery = pageQuery.extend({
  q: z
    .string()
    .trim()
    .max(1000)
    .optional()
    .describe('An address or a CIDR finds those around it and inside it. Other text searches the reasons.'),
  include_removed: flagParameter,
});

export const protectedAddressSchema = z
  .object({
    id,
    cidr: z.string().meta({ description: 'A single address has no suffix.', example: '198.51.100.7' }),
    kind: z.enum(ProtectedKind),
    reason: z.string().meta({ example: 'an address of the host "web-1"' }),
    host_id: id.nullable(),
    user_id: id.nullable(),
    created_at: time,
    expires_at: time.nullable().describe('When it ends, unless the address is seen again.'),
    removed_at: time.nullable().describe('Set if an operator has taken the protection away.'),
  })
  .meta({ id: 'ProtectedAddress' });

export const protectedAddressStandingSchema = protectedAddressSchema
  .extend({ listed: z.boolean().describe("Whether some policy's list holds it now, or a part of it.") })
  .meta({ id: 'ProtectedAddressStanding' });

export const protectionSwitchSchema = z
  .strictObject({ enabled: z.boolean() })
  .meta({ id: 'ProtectionSwitch' });

export const protectionSchema = z
  .object({
    enabled: z.boolean(),
    decided: z.boolean().describe('False in an upgraded installation, until an admin has set `enabled`.'),
    addresses: z
      .int()
      .describe('How many addresses and networks are protected, or would be if it were enabled.'),
    listed: z.int().describe('How many of those are listed now.'),
    skipped_proxies: z
      .array(z.string())
      .describe("The entries of this replica's `TRUSTED_PROXIES` that are too wide or too many to protect."),
  })
  .meta({ id: 'Protection' });

export type ProtectedAddressQuery = z.output<typeof protectedAddressQuery>;
export type ProtectedAddress = z.output<typeof protectedAddressSchema>;
export type ProtectedAddressStanding = z.output<typeof protectedAddressStandingSchema>;
export type ProtectionSwitch = z.output<typeof protectionSwitchSchema>;
export type Protection = z.output<typeof protectionSchema>;

export const WITH_OWNER = {
  include: { host: { select: { name: true } }, user: { select: { username: true } } },
} as const;

export type ProtectedRow = Prisma.ProtectedAddressGetPayload<typeof WITH_OWNER>;

export function presentProtectedAddress(row: ProtectedRow): ProtectedAddress {
  return {
    id: row.id,
    cidr: formatPrefix(fromKey(row.prefix)),
    kind: row.kind,
    reason: reasonOf(row),
    host_id: row.hostId,
    user_id: row.userId,
    created_at: timestamp(row.createdAt),
    expires_at: optionalTimestamp(row.expiresAt),
    removed_at: optionalTimestamp(row.removedAt),
  };
}

/** Each completes the sentence "It is …". */
function reasonOf({ host, user }: ProtectedRow): string {
  if (host) return `an address of the host "${host.name}"`;
  return user ? `where "${user.username}" has signed in from` : 'a proxy in TRUSTED_PROXIES';
}
