import { z } from 'zod';
import { idField } from './fields.ts';

export interface Page<Item> {
  items: Item[];
  /** The `cursor` that gives the next page; null on the last. */
  next: string | null;
}

export const pageQuery = z.object({
  cursor: idField.optional().describe('The `next` of the page before.'),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; next: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

/** From up to `limit + 1` rows, of which the extra one only shows that there is more. */
export function pageById<Row extends { id: number }, Item>(
  rows: Row[],
  limit: number,
  present: (row: Row) => Item,
): Page<Item> {
  return { items: rows.slice(0, limit).map(present), next: rows.length > limit ? String(rows[limit - 1].id) : null };
}
