import { z } from 'zod';
import { count, decimal, MAX_MEBIBYTES, MAX_SECONDS, points } from '../settings.ts';
import { harmless } from '../unused/keys.ts';

function withUnit(units: Record<string, number>, example: string, most: number): z.ZodType<number, string> {
  const read = (text: string): number => {
    const [, amount, unit] = /^(\d+(?:\.\d*)?)\s*([a-z]*)$/.exec(text.toLowerCase()) ?? [];
    return Object.hasOwn(units, unit) ? Math.ceil(Number((Number(amount) * units[unit]).toFixed(6))) : 0;
  };
  return z
    .string()
    .transform(read)
    .refine((value) => value > 0 && value <= most, `expected a value such as ${example}`);
}

const MEBIBYTES_IN = { m: 1, mb: 1, k: 1 / 1024, kb: 1 / 1024, g: 1024, gb: 1024 };

export const time = withUnit({ '': 1, ms: 1, s: 1000, us: 0.001 }, '1s or 500ms', MAX_SECONDS * 1000).optional();
export const memory = withUnit({ '': 1, ...MEBIBYTES_IN }, '256m', MAX_MEBIBYTES).optional();
/** The same, but for what a number with no unit means. */
export const memoryInKiB = withUnit({ '': 1 / 1024, ...MEBIBYTES_IN }, '256m', MAX_MEBIBYTES).optional();
const namedProgram = z.object({ file: z.string(), lang: z.string().optional() });
const program = z
  .union([z.string().transform((file): z.output<typeof namedProgram> => ({ file })), namedProgram])
  .transform((named) => (named.file === '' ? undefined : named))
  .optional();
const names = z.array(z.string()).default([]);
const MAX_RATE = 100;
const rate = decimal
  .transform(Number)
  .refine((value) => value >= 0 && value <= MAX_RATE, 'expected a factor such as 2');
const rates = z.record(z.string(), rate).default({});

/** What a case has in place of a file that it does without. */
export const NO_FILE = '/dev/null';

const testCase = z.object({
  id: count.optional(),
  input: z.string().default(NO_FILE),
  output: z.string().optional(),
  score: points.optional(),
  time,
  memory,
});
export type HydroCase = z.output<typeof testCase>;

const subtask = z.object({
  id: count.optional(),
  score: points.optional(),
  type: z.enum(['min', 'max', 'sum']).optional(),
  if: z.array(count).default([]),
  time,
  memory,
  cases: z.array(testCase).default([]),
});
export type HydroSubtask = z.output<typeof subtask>;

export const hydroConfig = z.object({
  type: z.string().default('default'),
  time,
  memory,
  filename: z.string().optional(),
  checker_type: z.string().default('default'),
  checker: program,
  interactor: program,
  validator: program,
  cases: z.array(testCase).default([]),
  subtasks: z.array(subtask).default([]),
  user_extra_files: names,
  judge_extra_files: names,
  langs: names,
  time_limit_rate: rates,
  memory_limit_rate: rates,
  multi_pass: count.default(1),
  score: z.unknown().optional(),
  manager: program,
  num_processes: count.optional(),
  detail: harmless,
  subType: z.string().optional(),
  target: harmless,
});
export type HydroConfig = z.output<typeof hydroConfig>;

export const hydroProblem = z.object({
  title: z.string().optional(),
  content: z.string().optional(),
  pid: harmless,
  owner: harmless,
  tag: z.unknown().optional(),
  difficulty: harmless,
  hidden: harmless,
  nSubmit: harmless,
  nAccept: harmless,
});
