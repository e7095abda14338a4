import type { Prefix } from '@irdb/addresses';
import { z } from 'zod';
import { cidr, time } from '../../../platform/http/fields.js';
import { validate } from '../../../platform/http/validation.pipe.js';

export const addressParameter = z.string().meta({ example: '198.51.100.0' });
export const lengthParameter = z.string().meta({ description: 'The prefix length.', example: '24' });

/** Clients put a CIDR into the path as it is, so it arrives as two parameters. */
export function networkAt(ip: string, length: string): Prefix {
  return validate(cidr, `${ip}/${length}`, 'ip').prefix;
}

export const newReputationSchema = z
  .object({ reputation: z.int().min(0).max(100), reviewed: z.boolean().default(false) })
  .meta({ id: 'NewTigerbloodReputation' });

export const reputationSchema = z
  .object({
    IP: z.string().describe('The address or network whose reputation this is.'),
    Reputation: z.int(),
    Reviewed: z.boolean(),
  })
  .meta({ id: 'TigerbloodReputation' });

/** A field that is missing gets the entry error, as a wrong one does, so the schema lets it through. */
const entryField = z.string().default('');

export const violationSchema = z.object({ violation: entryField }).meta({ id: 'TigerbloodViolation' });

export const batchSchema = z
  .array(z.object({ ip: entryField, violation: entryField }))
  .min(1)
  .meta({ id: 'TigerbloodBatch' });

export const penaltiesSchema = z.record(z.string(), z.int()).meta({ id: 'TigerbloodPenalties' });

export const entryErrorSchema = z
  .object({
    Errno: z.int(),
    EntryIndex: z.int(),
    Entry: z.object({ IP: z.string(), Violation: z.string() }),
    Msg: z.string(),
  })
  .meta({ id: 'TigerbloodEntryError' });

export const exceptionSchema = z
  .object({
    IP: z.string(),
    Creator: z.string().describe("An allowlist entry's reason, or `feed:` and a feed's name."),
    Modified: time,
    Expires: time.describe('In the year 1 if it never does.'),
  })
  .meta({ id: 'TigerbloodException' });

export type NewReputation = z.output<typeof newReputationSchema>;
export type Reputation = z.output<typeof reputationSchema>;
export type NamedViolation = z.output<typeof violationSchema>;
export type BatchItem = z.output<typeof batchSchema>[number];
export type BatchItemError = z.output<typeof entryErrorSchema>;
export type Exception = z.output<typeof exceptionSchema>;
