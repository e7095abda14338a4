import { z } from 'zod';
import type { HostCode as HostCodeRow } from '../../platform/generated/prisma/client.js';
import { id, time, timeInput } from '../../platform/http/fields.js';
import { timestamp } from '../../platform/time/timestamp.js';
import { hostUrl } from './host-url.js';
import { hostMode } from './host.schemas.js';

const uses = z.int().min(1).max(10_000).describe('How many hosts may join with it.');

export const newHostCodeSchema = z
  .strictObject({
    policy_id: id.optional().describe('Unless given, that of the policy named `moderate`.'),
    uses: uses.default(1),
    expires_at: timeInput.optional().describe('In an hour unless given, and in 365 days at most.'),
    mode: hostMode.default('enforce'),
    url: hostUrl
      .optional()
      .describe(
        'Where hosts reach IRDB. Unless given, `IRDB_PUBLIC_URL`, or else where this request came to.',
      ),
  })
  .meta({ id: 'NewHostCode' });

export const hostCodeSchema = z
  .object({ id, policy_id: id, mode: hostMode, uses, used: z.int(), expires_at: time, created_at: time })
  .meta({ id: 'HostCode' });

export const issuedHostCodeSchema = hostCodeSchema
  .extend({
    code: z.string().describe('Shown this once. Only its SHA-256 is kept.'),
    command: z.string().describe('The line to run as root on a host. It holds the code.'),
    url: z.string().describe('Where that line reaches IRDB.'),
    warnings: z.array(z.string()).describe('What is wrong with `url`, and what to do about it.'),
  })
  .meta({ id: 'IssuedHostCode' });

export type NewHostCode = z.output<typeof newHostCodeSchema>;
export type HostCode = z.output<typeof hostCodeSchema>;
export type IssuedHostCode = z.output<typeof issuedHostCodeSchema>;

export function presentHostCode(row: HostCodeRow): HostCode {
  return {
    id: row.id,
    policy_id: row.policyId,
    mode: row.mode,
    uses: row.uses,
    used: row.used,
    expires_at: timestamp(row.expiresAt),
    created_at: timestamp(row.createdAt),
  };
}
