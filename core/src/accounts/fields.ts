import { z } from 'zod';

const MAX_NAME = 64;
/** Many scripts, and emoji, need a joiner or a variation selector after a character. ASCII never does. */
const NEEDED_JOINER = /(?<=[^\p{ASCII}\p{Default_Ignorable_Code_Point}])(?:\ufe0f\u200d?|\u200c|\u200d)/gu;
const INVISIBLE = /[\p{C}\p{Default_Ignorable_Code_Point}\u2800]/u;

/** Any visible text. Pages escape it and links encode it; only `.` and `..` cannot be made part of an address. */
export const nameField = z
  .string()
  .overwrite((name) => name.normalize('NFC').replace(/\p{Zs}+/gu, ' '))
  .trim()
  .min(1, 'must not be empty')
  .max(MAX_NAME, `must be at most ${MAX_NAME} characters`)
  .refine(
    (name) => !INVISIBLE.test(name.replace(NEEDED_JOINER, '')) && !/[\p{Zl}\p{Zp}]/u.test(name),
    'must not hold control characters or invisible ones',
  )
  .refine((name) => !/^\.+$/.test(name), 'must be more than dots');

export const passwordField = z
  .string()
  .min(8, 'must be at least 8 characters')
  .max(1024, 'must be at most 1024 characters');

export const roleField = z.enum(['contestant', 'organiser', 'admin']);

/** What the database is asked for, to make an `Account`. */
export const ACCOUNT = { id: true, name: true, role: true } as const;
