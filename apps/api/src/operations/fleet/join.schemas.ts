import { parseAddress } from '@irdb/addresses';
import { z } from 'zod';
import { hostName } from '../../access/hosts/host.schemas.js';
import { address, atMost } from '../../platform/http/fields.js';

const MAX_ADDRESSES = 8;

/** Unknown fields are ignored, since the agent may be newer than the server. */
export const joinSchema = z
  .object({
    code: z.string(),
    name: hostName,
    addresses: atMost(10_000, z.array(z.string()))
      .transform((texts) => texts.flatMap((text) => parseAddress(text) ?? []).slice(0, MAX_ADDRESSES))
      .optional()
      .describe(`The host's own. The first ${MAX_ADDRESSES} that are addresses are taken.`),
    allow: address.optional().describe('One address to put on the allowlist.'),
  })
  .meta({ id: 'Join' });

export type Join = z.output<typeof joinSchema>;
