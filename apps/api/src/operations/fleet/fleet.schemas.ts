import { z } from 'zod';
import { hostMode } from '../../access/hosts/host.schemas.js';
import { flagParameter, id, integerParameter, time } from '../../platform/http/fields.js';
import { pageQuery } from '../../platform/http/pagination.js';
import { COUNT_DAYS } from '../jobs/retention.js';

export const hostQuery = pageQuery.extend({
  q: z.string().trim().max(255).optional().describe('A part of the name, in either case.'),
  attention: flagParameter.describe('Only those that are silent, blind or behind.'),
});

export const countsQuery = z.object({ hours: integerParameter(1, COUNT_DAYS * 24).default(24) });

const countsSchema = z.object({
  detections: z.int(),
  dropped: z.int().describe('Packets.'),
  observed: z.int().describe('Packets that it would have dropped, had it not only observed.'),
});

export const hostSchema = z
  .object({
    id,
    name: z.string(),
    created_at: time,
    last_seen_at: time.nullable().describe('Its last heartbeat.'),
    address: z.string().nullable().describe('Where that came from.'),
    version: z.string().nullable().describe("The agent's."),
    mode: hostMode,
    applied_mode: hostMode.nullable().describe('The mode in force, as the host last said.'),
    policy_id: id,
    policy: z.string().describe("The policy's name."),
    reporter_id: id,
    consumer_id: id,
    firewall: z.string().nullable().meta({ example: 'nftables' }),
    in_sync: z.boolean().describe('Whether a recent heartbeat showed the current list in its kernel.'),
    entries: z.int().nullable().describe('In its kernel.'),
    local_bans: z.int(),
    unsent_reports: z.int(),
    logs: z
      .array(
        z.object({ name: z.string(), parsed: z.int(), unparsed: z.int(), problem: z.string().nullable() }),
      )
      .describe('The lines are counted since the agent started.'),
    problems: z.array(z.string()),
    attention: z.array(z.enum(['silent', 'blind', 'behind'])),
    last_day: countsSchema.describe('This hour and the 23 before it.'),
  })
  .meta({ id: 'Host' });

export const hostCountsSchema = z
  .object({
    items: z
      .array(z.object({ hour: time, ...countsSchema.shape }))
      .describe('One for each hour, with no gaps. The last is the present one.'),
  })
  .meta({ id: 'HostCounts' });

export const unreportableSchema = z
  .object({ etag: z.string(), entries: z.array(z.string()).describe('With no overlaps, in numeric order.') })
  .meta({ id: 'HostAllowlist' });

export type HostQuery = z.output<typeof hostQuery>;
export type CountsQuery = z.output<typeof countsQuery>;
export type Counts = z.output<typeof countsSchema>;
export type Host = z.output<typeof hostSchema>;
export type HostCounts = z.output<typeof hostCountsSchema>;
export type Unreportable = z.output<typeof unreportableSchema>;
