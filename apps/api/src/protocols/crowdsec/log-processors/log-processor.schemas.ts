import { z } from 'zod';
import { atMost, time } from '../../../platform/http/fields.js';

/** More than fit into an alert of the largest size, as `cscli` writes them. */
const MAX_DECISIONS = 40_000;

export const loginSchema = z.object({
  machine_id: z.string().describe("A reporter's name."),
  password: z.string().describe("One of that reporter's tokens."),
});

export const sessionSchema = z
  .object({ code: z.int(), expire: time, token: z.string().describe('The session. It is not a JWT.') })
  .meta({ id: 'LogProcessorSession' });

const target = z.object({
  scope: z.string().describe('Only `Ip` and `Range` count, in any letter case.'),
  value: z.string(),
});

const decision = target.extend({ type: z.string(), simulated: z.boolean().nullish() });

/** Only what is read of an alert. Go writes an empty list as `null`. */
export const alertSchema = z.object({
  uuid: z.string().nullish(),
  scenario: z.string().meta({ example: 'crowdsecurity/ssh-bf' }),
  scenario_hash: z.string().nullish(),
  leakspeed: z.string().nullish(),
  start_at: z.string().nullish(),
  stop_at: z.string().meta({ format: 'date-time' }),
  simulated: z.boolean().nullish(),
  remediation: z.boolean().nullish(),
  source: target,
  decisions: atMost(MAX_DECISIONS, z.array(decision)).nullish(),
  events: z.unknown().optional().describe('Only the `service` in their `meta` is read.'),
});

export const reportIdsSchema = z.array(z.string()).describe('The ids of the reports that the alerts became.');

export type Login = z.output<typeof loginSchema>;
export type Session = z.output<typeof sessionSchema>;
export type Alert = z.output<typeof alertSchema>;
