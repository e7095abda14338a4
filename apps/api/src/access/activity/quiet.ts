import { z } from 'zod';
import { MAX_INTEGER } from '../../platform/http/fields.js';

export const quietAfterSeconds = z
  .int()
  .min(1)
  .max(MAX_INTEGER)
  .nullable()
  .describe('How long it may be silent before it is flagged: a day unless set, and never if null.');

export const quiet = z.boolean().describe('Whether it has been silent for longer than that.');

/** One that was never heard from has been silent since its creation. */
export function isQuiet(
  row: { readonly quietAfterSeconds: number | null; readonly createdAt: Date },
  lastHeardAt: Date | null,
  now: number,
): boolean {
  if (row.quietAfterSeconds === null) return false;
  return now - (lastHeardAt ?? row.createdAt).getTime() > row.quietAfterSeconds * 1000;
}
