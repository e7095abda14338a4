import { parsePrefix } from '@irdb/addresses';
import { z } from 'zod';

const prefix = z.string().transform((text, context) => {
  const parsed = parsePrefix(text);
  if (!parsed) context.addIssue({ code: 'custom', message: 'must be an IP address or a network' });
  return parsed ?? z.NEVER;
});

export const streamQuery = z.object({
  startup: z.string().optional().describe('`true` for the whole list, and recent deletions.'),
});

export const bouncerDecisionQuery = z.object({
  ip: prefix.optional().describe('The entry that holds this address.'),
  range: prefix.optional().describe('The entry that holds this network.'),
  contains: z.string().optional().describe('`false` for the entries inside `range` instead.'),
  value: z.string().optional().describe('The entry that is exactly this.'),
  scope: z.string().optional().describe('`Ip` or `Range`, in any letter case.'),
  type: z.string().optional().describe('Only `ban` matches anything.'),
});

const bouncerDecisionSchema = z
  .object({
    id: z.int().describe('Always the same for a value.'),
    duration: z.string().meta({ example: '3h59m58s' }),
    origin: z.string(),
    scenario: z.string(),
    scope: z.enum(['Ip', 'Range']),
    type: z.enum(['ban']),
    value: z.string(),
  })
  .meta({ id: 'BouncerDecision' });

export const streamSchema = z.object({
  new: z.array(bouncerDecisionSchema),
  deleted: z.array(bouncerDecisionSchema),
});
export const bouncerDecisionsSchema = z.array(bouncerDecisionSchema).nullable();

export type StreamQuery = z.output<typeof streamQuery>;
export type BouncerDecisionQuery = z.output<typeof bouncerDecisionQuery>;
