import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import type { Timing } from '../../model/package.ts';
import { didYouMean } from '../../model/spelling.ts';
import type { Task } from '../../model/task.ts';
import type { Limits } from '../../model/test-set.ts';
import { DEFAULT_LIMITS } from '../defaults.ts';
import { readTags } from '../hints.ts';
import { noteReplacedLimit } from '../podium-yaml.ts';
import { count, flag, mebibytes, positive, readSettings, seconds, unsupported, words } from '../settings.ts';
import type { PackageSource } from '../source.ts';
import { harmless } from '../unused/keys.ts';
import type { Unused } from '../unused/unused.ts';
import type { Stated } from './arguments.ts';
import { readDomjudge } from './domjudge.ts';

const FILE = 'problem.yaml';
/** What a solution may take for one test while the time limit is being derived. */
const TIMING_LIMIT_MS = 60_000;
const DEFAULT_PASSES = 2;

/** Those of `type`, then those of the legacy key `validation`. */
const TYPES = ['pass-fail', 'scoring', 'interactive', 'multi-pass', 'submit-answer', 'default', 'custom', 'score'];
const INCOMPATIBLE_TYPES = [
  ['pass-fail', 'scoring'],
  ['submit-answer', 'interactive'],
  ['submit-answer', 'multi-pass'],
];

const FAMILIES: Record<string, Family> = {
  legacy: 'legacy',
  'legacy-icpc': 'legacy',
  '2023-07': 'draft',
  '2023-07-draft': 'draft',
  '2025-09': 'current',
  '2025-09-draft': 'current',
};
export type Family = 'legacy' | 'draft' | 'current';

const objective = z
  .object({ objective: z.enum(['min', 'max']).optional(), show_test_data_groups: harmless })
  .optional();
const origin = z.union([z.string(), z.looseObject({ name: z.string() }).transform(({ name }) => name)]);

const problemYaml = z.strictObject({
  problem_format_version: z.string().default('legacy'),
  type: words.default([]),
  name: z.union([z.string(), z.record(z.string(), z.string())]).optional(),
  source: z.union([origin, z.array(origin).transform((names) => names.join('; '))]).default(''),
  validation: words.default([]),
  validator_flags: words.default([]),
  grading: objective,
  scoring: objective,
  languages: words.default(['all']),
  constants: z.record(z.string(), z.union([z.string(), z.record(z.string(), z.string())])).default({}),
  limits: z
    .strictObject({
      time_limit: seconds,
      time_multiplier: positive,
      time_safety_margin: harmless,
      time_resolution: seconds,
      time_multipliers: z.strictObject({ ac_to_time_limit: positive, time_limit_to_tle: harmless }).partial(),
      memory: mebibytes,
      output: mebibytes,
      code: positive.refine((kibibytes) => kibibytes <= 2 ** 20, 'expected KiB, 1048576 at most'),
      compilation_time: seconds,
      compilation_memory: harmless,
      validation_time: seconds,
      validation_memory: mebibytes,
      validation_output: harmless,
      generator_time: seconds,
      visualizer_time: harmless,
      validation_passes: count.refine((passes) => passes >= 2, 'expected 2 or more'),
    })
    .partial()
    .default({}),
  uuid: harmless,
  version: harmless,
  author: harmless,
  credits: harmless,
  source_url: harmless,
  license: harmless,
  rights_owner: harmless,
  embargo_until: harmless,
  'embargo-until': harmless,
  keywords: z.unknown().optional(),
  allow_file_writing: harmless,
  // BAPCtools' own.
  ans_is_output: flag.default(true),
  verified: harmless,
  comment: harmless,
});
type ProblemYaml = z.output<typeof problemYaml>;

/** What problem.yaml and DOMjudge's files say, whatever their version. */
export interface Metadata {
  family: Family;
  title: string | undefined;
  /** By language. */
  titles: Record<string, string>;
  source: string;
  tags: string[] | undefined;
  scored: boolean;
  interactive: boolean;
  task: Task | undefined;
  /** Whether an answer is what a right solution prints. If not, a missing one is empty. */
  answersAreOutputs: boolean;
  /** Whether a legacy package asks for its own checker, and for that checker's scores. */
  customChecker: boolean;
  customScore: boolean;
  checkerArgs: Stated<string[]>;
  objective: 'min' | 'max';
  /** ICPC language codes, or null for all. */
  languages: string[] | null;
  constants: Map<string, string>;
  limits: Limits;
  /** Null if the package states its time limit, or needs none. */
  timing: Omit<Timing, 'solutions'> | null;
}

function checkTypes(types: string[]): void {
  for (const type of types) {
    if (!TYPES.includes(type)) {
      throw new InputError(`${FILE}: "${type}" is not a type of problem or of validation${didYouMean(type, TYPES)}.`);
    }
  }
  const clash = INCOMPATIBLE_TYPES.find((pair) => pair.every((type) => types.includes(type)));
  if (clash) throw new InputError(`${FILE}: a problem cannot be both ${clash.join(' and ')}.`);
}

function readTask(unused: Unused, types: string[], passes?: number): Task | undefined {
  if (types.includes('multi-pass')) return { kind: 'passes', passes: passes ?? DEFAULT_PASSES, rules: 'icpc' };
  if (passes) unused.key(FILE, 'limits.validation_passes', 'the file does not say type: multi-pass');
  return types.includes('submit-answer') ? { kind: 'outputs' } : undefined;
}

function flattenConstants(constants: ProblemYaml['constants']): Map<string, string> {
  return new Map(
    Object.entries(constants).flatMap(([name, given]) => {
      const variants = typeof given === 'string' ? { value: given } : given;
      const named = Object.entries(variants).map(([variant, text]): [string, string] => [`${name}.${variant}`, text]);
      return variants.value === undefined ? named : [[name, variants.value], ...named];
    }),
  );
}

/** The first counts, and any other that differs is named. */
function chooseTimeLimit(source: PackageSource, [first, ...others]: Stated<number>[]): number | undefined {
  for (const { file, key } of others.filter(({ value }) => value !== first.value)) {
    source.unused.key(file, key, `${first.file} gives ${first.value / 1000} s`);
  }
  if (first) noteReplacedLimit(source, first.file, first.key, first.value);
  return first?.value;
}

function noteIdleKeys(unused: Unused, yaml: ProblemYaml, scored: boolean, hasTimeLimit: boolean): void {
  const { limits, grading, scoring } = yaml;
  const notScored = 'the file does not say type: scoring';
  if (grading && scoring?.objective) unused.key(FILE, 'scoring.objective', 'grading takes its place');
  if (!scored && (grading ?? scoring)?.objective === 'min') unused.key(FILE, 'objective', notScored);
  if (!scored && yaml.validation.includes('score')) unused.key(FILE, 'validation: score', notScored);
  if (hasTimeLimit) {
    for (const key of ['time_multiplier', 'time_multipliers', 'time_resolution'] as const) {
      if (limits[key]) unused.harmless(FILE, `limits.${key}`);
    }
  } else if (limits.time_multiplier && limits.time_multipliers?.ac_to_time_limit) {
    unused.key(FILE, 'limits.time_multiplier', 'time_multipliers takes its place');
  }
}

/** The legacy format has one text, in which spaces separate them unless commas do. */
function readKeywords(source: PackageSource, given: unknown): string[] | undefined {
  const isSpaced = typeof given === 'string' && !given.includes(',');
  return readTags(source, FILE, 'keywords', isSpaced ? given.split(/\s+/) : given);
}

export async function readMetadata(source: PackageSource): Promise<Metadata> {
  const { unused } = source;
  const yaml = await readSettings(source, FILE, problemYaml);
  const domjudge = await readDomjudge(source);
  const version = yaml.problem_format_version;
  if (!Object.hasOwn(FAMILIES, version)) throw unsupported(`problem_format_version ${version}`, FILE);
  const family = FAMILIES[version];
  const types = [...yaml.type, ...yaml.validation];
  checkTypes(types);
  const { limits, name } = yaml;
  const own = limits.time_limit ? [{ file: FILE, key: 'limits.time_limit', value: limits.time_limit }] : [];
  const timeMs = chooseTimeLimit(source, [...domjudge.timeLimits, ...own]);
  noteIdleKeys(unused, yaml, types.includes('scoring'), timeMs !== undefined);
  const task = readTask(unused, types, limits.validation_passes);
  const multiplier = limits.time_multipliers?.ac_to_time_limit ?? limits.time_multiplier;
  return {
    family,
    title: (typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : name) ?? domjudge.name,
    titles: typeof name === 'object' ? name : {},
    source: yaml.source,
    tags: readKeywords(source, yaml.keywords),
    scored: types.includes('scoring'),
    interactive: types.includes('interactive'),
    task,
    answersAreOutputs: yaml.ans_is_output && !types.includes('interactive') && !types.includes('multi-pass'),
    customChecker: ['custom', 'interactive', 'multi-pass'].some((type) => types.includes(type)),
    customScore: types.includes('score'),
    checkerArgs: { file: FILE, key: 'validator_flags', value: yaml.validator_flags },
    objective: (yaml.grading ?? yaml.scoring)?.objective ?? 'max',
    languages: yaml.languages.includes('all') ? null : yaml.languages,
    constants: flattenConstants(yaml.constants),
    limits: {
      timeMs: timeMs ?? TIMING_LIMIT_MS,
      memoryMiB: limits.memory ?? DEFAULT_LIMITS.memoryMiB,
      outputMiB: limits.output ?? DEFAULT_LIMITS.outputMiB,
      sourceBytes: limits.code ? Math.round(limits.code * 1024) : DEFAULT_LIMITS.sourceBytes,
      compileTimeMs: limits.compilation_time ?? DEFAULT_LIMITS.compileTimeMs,
      juryTimeMs: Math.max(limits.validation_time ?? DEFAULT_LIMITS.juryTimeMs, limits.generator_time ?? 0),
      juryMemoryMiB: limits.validation_memory ?? DEFAULT_LIMITS.juryMemoryMiB,
    },
    timing:
      timeMs || task?.kind === 'outputs'
        ? null
        : { multiplier: multiplier ?? (family === 'legacy' ? 5 : 2), resolutionMs: limits.time_resolution ?? 1000 },
  };
}
