import { z } from 'zod';
import { storable } from '../fields.ts';

const MAX_DETAIL = 200;

/** One line about a person or a team, such as a school. An empty one is none. */
export const detailField = z
  .string()
  .overwrite((text) => storable(text).normalize('NFC').replace(/\s+/g, ' '))
  .trim()
  .max(MAX_DETAIL, `must be at most ${MAX_DETAIL} characters`)
  .nullable()
  .overwrite((text) => text || null);

export const entrantDetails = z
  .object({
    affiliation: detailField.describe('Its school, university or company.'),
    division: detailField.describe('The class of entrants that it competes in, such as "Juniors".'),
  })
  .partial();

export type EntrantDetails = z.infer<typeof entrantDetails>;

export const MAX_MEMBERS = 100;
