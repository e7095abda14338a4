import { z } from 'zod';
import type { Category as CategoryRow } from '../../platform/generated/prisma/client.js';
import { description, id, time } from '../../platform/http/fields.js';
import { timestamp } from '../../platform/time/timestamp.js';

const TEN_YEARS_IN_SECONDS = 10 * 365.25 * 86_400;

const slug = z
  .string()
  .regex(/^[\w.:-]{1,255}$/, 'must be 1 to 255 of letters, digits and _.:-')
  // Slugs are the keys of a policy's `thresholds`, from which this one would silently be dropped.
  .refine((text) => text !== '__proto__', 'is reserved')
  .meta({ example: 'brute_force' });

const points = z.int().min(0).max(100);

const fields = z.strictObject({
  slug,
  description,
  weight: z.number().min(0).max(1000).describe('Multiplies every score in the category.'),
  half_life_seconds: z.int().min(1).max(TEN_YEARS_IN_SECONDS).describe('How long a score takes to halve.'),
  penalty: points.describe('Reputation points that one event takes off.'),
  decrease_limit: points.describe('The lowest reputation that its events can bring about.'),
});

export const newCategorySchema = fields
  .partial({ description: true, penalty: true, decrease_limit: true })
  .meta({ id: 'NewCategory' });

export const categoryPatchSchema = fields.partial().meta({ id: 'CategoryPatch' });

export const categorySchema = z.object({ id, ...fields.shape, created_at: time }).meta({ id: 'Category' });

export type NewCategory = z.output<typeof newCategorySchema>;
export type CategoryPatch = z.output<typeof categoryPatchSchema>;
export type Category = z.output<typeof categorySchema>;

export function presentCategory(row: CategoryRow): Category {
  return {
    id: row.id,
    slug: row.slug,
    description: row.description,
    weight: row.weight,
    half_life_seconds: row.halfLifeSeconds,
    penalty: row.penalty,
    decrease_limit: row.decreaseLimit,
    created_at: timestamp(row.createdAt),
  };
}
