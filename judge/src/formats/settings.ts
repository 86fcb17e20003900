import { z } from 'zod';
import { InputError } from '../model/errors.ts';
import { toScore } from '../model/score.ts';
import { didYouMean } from '../model/spelling.ts';
import { parseScore } from '../scoring/test-score.ts';
import { harmlessKeysIn, KeyWatch, placeOf } from './unused/keys.ts';
import type { Unused } from './unused/unused.ts';
import { readYaml, type SettingsSource } from './yaml.ts';

// Every scalar reaches these as it was written, so the name 01 keeps its zero and 0.3 stays exact.
export const decimal = z
  .string()
  .refine((text) => typeof parseScore(text) !== 'string', {
    error: ({ input }: { input: unknown }): string =>
      `expected a number such as 2 or 2.5, but found ${JSON.stringify(input).slice(0, 40)}`,
  })
  .transform((text) => toScore(text.trim()));
export const points = decimal.refine((score) => !score.startsWith('-'), 'expected a number that is not negative');
export const positive = decimal.transform(Number).refine((value) => value > 0, 'expected a number above 0');
export const count = z
  .string()
  .regex(/^\d{1,9}$/, 'expected a whole number')
  .transform(Number);
export const flag = z.stringbool();
/** Arguments, as a list or as one string. */
export const words = z.union([z.string().transform((text) => text.split(/\s+/).filter(Boolean)), z.array(z.string())]);

export const MAX_SECONDS = 3600;
export const MAX_MEBIBYTES = 1 << 20;

/** Written in seconds, and read as milliseconds. */
export const seconds = positive
  .refine((value) => value <= MAX_SECONDS, `expected seconds, ${MAX_SECONDS} at most`)
  .transform((value) => Math.max(1, Math.round(value * 1000)));
export const mebibytes = positive
  .refine((value) => value <= MAX_MEBIBYTES, `expected MiB, ${MAX_MEBIBYTES} at most`)
  .transform(Math.ceil);

export function unsupported(what: string, where: string): InputError {
  return new InputError(`${where}: Podium does not support ${what}.`);
}

function describe(issue: z.core.$ZodIssue, known: string[]): string {
  if (issue.code === 'unrecognized_keys') {
    const others = known.filter((key) => !issue.keys.includes(key));
    return `unknown key ${issue.keys.map((key) => `"${key}"${didYouMean(key, others)}`).join(', ')}`;
  }
  if (issue.code === 'invalid_union')
    return [...new Set(issue.errors.map(([first]) => describe(first, known)))].join(', or ');
  if (issue.code === 'invalid_type' && issue.message.endsWith('undefined')) return 'a value is required';
  return issue.message.replace(/^Invalid (input|option): /, '').replace(/, received \w+$/, '');
}

/**
 * `value` as the schema reads it, or an error that names the file and the key. `unused` is told of the keys that the
 * schema lacks or calls harmless.
 */
export function parseSettings<S extends z.ZodType>(
  file: string,
  schema: S,
  value: unknown,
  unused?: Unused,
): z.output<S> {
  const keys = new KeyWatch();
  const result = schema.safeParse(keys.watch(value));
  if (!result.success) {
    const [issue] = result.error.issues;
    const fault = describe(issue, keys.knownAt(placeOf(issue.path)));
    throw new InputError(`${[file, issue.path.join('.'), fault].filter(Boolean).join(': ')}.`);
  }
  for (const { place, key } of keys.unknown()) {
    const name = place === '' ? key : `${place}.${key}`;
    unused?.key(file, name, `Podium does not know that key${didYouMean(key, keys.knownAt(place))}`);
  }
  for (const key of harmlessKeysIn(result.data)) unused?.harmless(file, key);
  return result.data;
}

/** A file that is missing reads as an empty one. */
export async function readSettings<S extends z.ZodType>(
  source: SettingsSource,
  file: string,
  schema: S,
): Promise<z.output<S>> {
  return parseSettings(file, schema, source.tree.has(file) ? await readYaml(source, file) : {}, source.unused);
}

/** The first of these settings files that the package has. Any other that it has is named as unused. */
export function chooseFile({ tree, unused }: SettingsSource, paths: string[]): string | undefined {
  const [first, ...rivals] = paths.filter((path) => tree.has(path));
  for (const rival of rivals) unused.file(rival, `${first} is read instead`);
  return first;
}
