import { isScalar, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import type { FileTree } from '../archive/file-tree.ts';
import { InputError } from '../model/errors.ts';
import { toScore } from '../model/score.ts';
import { parseScore } from '../scoring/test-score.ts';

// Every scalar reaches these as it was written, so the name 01 keeps its zero and 0.3 stays exact.
export const decimal = z
  .string()
  .refine((text) => typeof parseScore(text) !== 'string', 'expected a number')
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

const MAX_SECONDS = 3600;
const MAX_MEBIBYTES = 1 << 20;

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

function describe(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return `unknown key ${issue.keys.map((key) => `"${key}"`).join(', ')}`;
  if (issue.code === 'invalid_union') return [...new Set(issue.errors.map(([first]) => describe(first)))].join(', or ');
  if (issue.code === 'invalid_type' && issue.message.endsWith('undefined')) return 'a value is required';
  return issue.message.replace(/^Invalid (input|option): /, '').replace(/, received \w+$/, '');
}

/** `value` as the schema reads it, or an error that names the file and the key. */
export function parseSettings<S extends z.ZodType>(file: string, schema: S, value: unknown): z.output<S> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(`${[file, issue.path.join('.'), describe(issue)].filter(Boolean).join(': ')}.`);
}

/** Every scalar is a string. A key with no value is left out, unless `empty` says what it stands for. */
export function parseYaml(file: string, text: string, empty?: string): unknown {
  const document = parseDocument(text, { merge: true, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) throw new InputError(`${file} is not valid YAML: ${error.message.split('\n')[0].replace(/:$/, '')}.`);
  visit(document, (_, node) => {
    if (isScalar(node) && ['number', 'boolean'].includes(typeof node.value)) node.value = node.source;
  });
  if (!document.contents || (isScalar(document.contents) && document.contents.value === null)) return {};
  try {
    return document.toJS({ reviver: (_: unknown, value: unknown) => value ?? empty });
  } catch (error) {
    throw new InputError(`${file} is not valid YAML: ${(error as Error).message}.`);
  }
}

/** A file that is missing reads as an empty one. */
export async function readSettings<S extends z.ZodType>(tree: FileTree, file: string, schema: S): Promise<z.output<S>> {
  return parseSettings(file, schema, tree.has(file) ? parseYaml(file, await tree.text(file)) : {});
}
