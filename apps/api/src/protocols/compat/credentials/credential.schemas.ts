import { z } from 'zod';
import { id, name, time } from '../../../platform/http/fields.js';

const scheme = z.enum(['api_key', 'hawk']);
const readOnly = z.boolean().describe('Whether it may only look things up.');

export const newCredentialSchema = z
  .strictObject({
    scheme,
    name: name.describe('With Hawk, the id that clients send. With an API key, a label.'),
    reporter_id: id.describe('Whose reports its violations are.'),
    read_only: readOnly.default(false),
    secret: z
      .string()
      .min(1)
      .max(1024)
      .optional()
      .describe('One that clients have already; else it is generated.'),
  })
  .superRefine(({ scheme, name, secret }, context) => {
    const refuse = (field: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [field], message });
    if (scheme === 'hawk' && /[^ -~]|["\\]/.test(name))
      refuse('name', 'must be ASCII with no " or \\, to be a Hawk id');
    if (scheme === 'api_key' && secret !== undefined && /[^ -~]|^ | $/.test(secret))
      refuse('secret', 'must be printable ASCII with no space at either end, to be sent in a header');
  })
  .meta({ id: 'NewCompatCredential' });

export const credentialPatchSchema = z
  .strictObject({ reporter_id: id, read_only: readOnly })
  .partial()
  .meta({ id: 'CompatCredentialPatch' });

const fields = {
  id,
  scheme,
  name: z.string(),
  reporter_id: id,
  reporter: z.string(),
  read_only: readOnly,
  usable: z.boolean().describe('False for a Hawk secret that was stored under another ENCRYPTION_KEY.'),
  created_at: time,
};

export const credentialSchema = z.object(fields).meta({ id: 'CompatCredential' });

export const createdCredentialSchema = z
  .object({ ...fields, secret: z.string().describe('Shown only this once.') })
  .meta({ id: 'CreatedCompatCredential' });

export type NewCredential = z.output<typeof newCredentialSchema>;
export type CredentialPatch = z.output<typeof credentialPatchSchema>;
export type Credential = z.output<typeof credentialSchema>;
export type CreatedCredential = z.output<typeof createdCredentialSchema>;
