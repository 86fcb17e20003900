import { z } from 'zod';

const MAX_ID = 2 ** 31 - 1;
const JSON_ESCAPE = /\\(?:u....|.)/g;
/** JSON.stringify escapes a surrogate only where it stands alone. */
const UNSTORABLE = /^\\u(0000|d)/;

/** Postgres text holds neither NUL nor half a surrogate pair. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\ufffd');
}

/** A value for a JSON column, with every string in it made storable, keys too. */
export function storableJson(value: object): object {
  return JSON.parse(JSON.stringify(value).replace(JSON_ESCAPE, (text) => (UNSTORABLE.test(text) ? '\ufffd' : text)));
}

/** What makes two user names the same name. */
export function nameKey(name: string): string {
  return storable(name).normalize('NFKC').trim().replace(/ +/g, ' ').toLowerCase();
}

/** Text that a person typed, fit to store and to search by. */
export function textField(min: number, max: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(min, 'must not be empty')
    .max(max, `must be at most ${max} characters`)
    .overwrite(storable);
}

export const idField = z.coerce.number().int().min(1).max(MAX_ID);

export const slugField = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,63}$/, 'must be 1 to 64 lower-case letters, digits, hyphens or underscores');

export const scoreField = z.string().describe('An exact decimal.');

export const timeField = z.iso.datetime();
