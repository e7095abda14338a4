import { z } from 'zod';
import { integerParameter, MAX_INTEGER } from './fields.js';

export const pageQuery = z.object({
  page: integerParameter(1, MAX_INTEGER).default(1),
  page_size: integerParameter(1, 200).default(50),
});

export type PageQuery = z.output<typeof pageQuery>;

export interface Page<T> extends PageQuery {
  readonly items: T[];
  readonly total: number;
}

export function pageSchema<T>(item: z.ZodType<T>): z.ZodType<Page<T>> {
  return z.object({ items: z.array(item), page: z.int(), page_size: z.int(), total: z.int() });
}

/** Fetches one page. Past the last one, `fetch` isn't called, so no offset can overflow. */
export async function paginate<T>(
  { page, page_size }: PageQuery,
  count: number | Promise<number>,
  fetch: (window: { skip: number; take: number }) => T[] | Promise<T[]>,
): Promise<Page<T>> {
  const total = await count;
  const skip = (page - 1) * page_size;
  return { items: skip < total ? await fetch({ skip, take: page_size }) : [], page, page_size, total };
}
