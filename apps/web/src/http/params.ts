import { idField, slugField } from '@podium/core';
import { z } from 'zod';

export const byId = z.object({ id: idField });
export const bySlug = z.object({ slug: slugField });
export const byName = z.object({ name: z.string() });

/** A checkbox of a form, which is sent only when it is ticked. */
export const checkboxField = z
  .string()
  .optional()
  .transform((value) => value !== undefined);

/** A field of a form that may be left empty. */
export function optionalField<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional()).optional();
}
