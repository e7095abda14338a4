import { z } from 'zod';
import { HostMode } from '../../platform/generated/prisma/enums.js';
import { id, name } from '../../platform/http/fields.js';

export const hostMode = z
  .enum(HostMode)
  .describe('In `observe`, a host counts the packets that it would drop, and drops none.');

/** A host chooses its name, and must not be able to reorder the text that it is shown in. */
export const hostName = name.refine(
  (text) => !/[\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(text),
  'must not contain control characters',
);

export const hostPatchSchema = z
  .strictObject({
    name: hostName.describe('Its reporter and its consumer are renamed with it.'),
    mode: hostMode,
    policy_id: id,
  })
  .partial()
  .meta({ id: 'HostPatch' });

export const joinedHostSchema = z
  .object({
    host_id: id,
    name: z.string().describe('With a suffix, such as `-2`, if the wanted name was in use.'),
    mode: hostMode,
    reporter_token: z.string(),
    consumer_token: z.string(),
  })
  .meta({ id: 'JoinedHost' });

export type HostPatch = z.output<typeof hostPatchSchema>;
export type JoinedHost = z.output<typeof joinedHostSchema>;
