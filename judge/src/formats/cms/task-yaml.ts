import { z } from 'zod';
import { DEFAULT_LIMITS } from '../defaults.ts';
import { fileName, noteReplacedLimit } from '../podium-yaml.ts';
import { count, flag, mebibytes, parseSettings, points, seconds } from '../settings.ts';
import type { PackageSource } from '../source.ts';
import { readYaml } from '../yaml.ts';
import { TASK_YAML } from './scoring.ts';

const ITALIAN_KEYS = {
  nome_breve: 'name',
  nome: 'title',
  timeout: 'time_limit',
  memlimit: 'memory_limit',
  risultati: 'public_testcases',
};
/** These are about a contest's rules or its pages, and not about how a submission is judged. */
const CONTEST_KEYS =
  /^(token_\w+|(max|min)_(submission|user_test)_\w+|feedback_level|score_precision|version|description)$/;

/** An empty name is the standard stream. */
const stream = z.union([z.literal(''), fileName]);
const taskYaml = z.object({
  name: z.string().optional(),
  title: z.string().optional(),
  time_limit: seconds.optional(),
  memory_limit: mebibytes.default(DEFAULT_LIMITS.memoryMiB),
  infile: stream.default('input.txt'),
  outfile: stream.default('output.txt'),
  n_input: count.optional(),
  total_value: points.optional(),
  public_testcases: z.string().default(''),
  score_type: z.string().optional(),
  score_type_parameters: z.unknown().optional(),
  score_mode: z.string().optional(),
  primary_language: z.string().optional(),
  output_only: flag.default(false),
  output_only_testcases: z.string().optional(),
  output_optional_testcases: z.string().optional(),
});
export type Task = z.output<typeof taskYaml>;

export async function readTask(source: PackageSource): Promise<Task> {
  const { unused } = source;
  const given = parseSettings(TASK_YAML, z.record(z.string(), z.unknown()), await readYaml(source, TASK_YAML, ''));
  const values = new Map(
    Object.entries(given).filter(([key, value]) => value !== '' || key === 'infile' || key === 'outfile'),
  );
  for (const [italian, english] of Object.entries(ITALIAN_KEYS).filter(([key]) => values.has(key))) {
    const value = values.get(english) ?? values.get(italian);
    if (value !== values.get(italian)) unused.key(TASK_YAML, italian, `${english} takes its place`);
    values.set(english, value).delete(italian);
  }
  for (const key of [...values.keys()].filter((one) => CONTEST_KEYS.test(one))) {
    unused.harmless(TASK_YAML, key);
    values.delete(key);
  }
  const task = parseSettings(TASK_YAML, taskYaml, Object.fromEntries(values), unused);
  if (task.score_mode === 'max') unused.harmless(TASK_YAML, 'score_mode');
  else unused.keys(TASK_YAML, task, ['score_mode'], 'the best whole submission counts here');
  noteReplacedLimit(source, TASK_YAML, 'time_limit', task.time_limit);
  return task;
}
