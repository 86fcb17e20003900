import { z } from 'zod';
import type { FileTree } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import type { Timing } from '../../model/package.ts';
import type { Limits } from '../../model/test-set.ts';
import { DEFAULT_LIMITS } from '../defaults.ts';
import { count, mebibytes, positive, readSettings, seconds, unsupported, words } from '../settings.ts';
import { readDomjudge } from './domjudge.ts';

const FILE = 'problem.yaml';
/** What a solution may take for one test while the time limit is being derived. */
const TIMING_LIMIT_MS = 60_000;

const FAMILIES: Record<string, Family> = {
  legacy: 'legacy',
  'legacy-icpc': 'legacy',
  '2023-07': 'draft',
  '2023-07-draft': 'draft',
  '2025-09': 'current',
  '2025-09-draft': 'current',
};
export type Family = 'legacy' | 'draft' | 'current';

const ignored = z.unknown().optional();
const objective = z.looseObject({ objective: z.enum(['min', 'max']).optional() }).optional();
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
      time_safety_margin: positive,
      time_resolution: seconds,
      time_multipliers: z.strictObject({ ac_to_time_limit: positive, time_limit_to_tle: positive }).partial(),
      memory: mebibytes,
      output: mebibytes,
      code: positive,
      compilation_time: seconds,
      compilation_memory: mebibytes,
      validation_time: seconds,
      validation_memory: mebibytes,
      validation_output: mebibytes,
      validation_passes: count,
    })
    .partial()
    .default({}),
  uuid: ignored,
  version: ignored,
  author: ignored,
  credits: ignored,
  source_url: ignored,
  license: ignored,
  rights_owner: ignored,
  embargo_until: ignored,
  'embargo-until': ignored,
  keywords: ignored,
  allow_file_writing: ignored,
});

/** What problem.yaml and DOMjudge's files say, whatever their version. */
export interface Metadata {
  family: Family;
  title: string | undefined;
  source: string;
  scored: boolean;
  interactive: boolean;
  /** Whether a legacy package asks for its own checker, and for that checker's scores. */
  customChecker: boolean;
  customScore: boolean;
  checkerArgs: string[];
  objective: 'min' | 'max';
  /** ICPC language codes, or null for all. */
  languages: string[] | null;
  constants: Map<string, string>;
  limits: Limits;
  /** Null if the package states its time limit. */
  timing: Omit<Timing, 'solutions'> | null;
}

function checkTypes(types: string[]): void {
  for (const type of types) {
    if (type === 'multi-pass' || type === 'submit-answer') throw unsupported(`${type} problems`, FILE);
    if (!['pass-fail', 'scoring', 'interactive', 'default', 'custom', 'score'].includes(type)) {
      throw new InputError(`${FILE}: "${type}" is not a type of problem or of validation.`);
    }
  }
  if (types.includes('pass-fail') && types.includes('scoring')) {
    throw new InputError(`${FILE}: a problem cannot be both pass-fail and scoring.`);
  }
}

function flattenConstants(constants: z.output<typeof problemYaml>['constants']): Map<string, string> {
  return new Map(
    Object.entries(constants).flatMap(([name, given]) => {
      const variants = typeof given === 'string' ? { value: given } : given;
      const named = Object.entries(variants).map(([variant, text]): [string, string] => [`${name}.${variant}`, text]);
      return variants.value === undefined ? named : [[name, variants.value], ...named];
    }),
  );
}

export async function readMetadata(tree: FileTree): Promise<Metadata> {
  const yaml = await readSettings(tree, FILE, problemYaml);
  const domjudge = await readDomjudge(tree);
  const version = yaml.problem_format_version;
  if (!Object.hasOwn(FAMILIES, version)) throw unsupported(`problem_format_version ${version}`, FILE);
  const family = FAMILIES[version];
  const types = [...yaml.type, ...yaml.validation];
  checkTypes(types);
  const { limits, name } = yaml;
  const timeMs = domjudge.timelimit ?? limits.time_limit;
  const multiplier = limits.time_multipliers?.ac_to_time_limit ?? limits.time_multiplier;
  return {
    family,
    title: (typeof name === 'object' ? (name.en ?? Object.values(name)[0]) : name) ?? domjudge.name,
    source: yaml.source,
    scored: types.includes('scoring'),
    interactive: types.includes('interactive'),
    customChecker: types.includes('custom') || types.includes('interactive'),
    customScore: types.includes('score'),
    checkerArgs: yaml.validator_flags,
    objective: (yaml.grading ?? yaml.scoring)?.objective ?? 'max',
    languages: yaml.languages.includes('all') ? null : yaml.languages,
    constants: flattenConstants(yaml.constants),
    limits: {
      timeMs: timeMs ?? TIMING_LIMIT_MS,
      memoryMiB: limits.memory ?? DEFAULT_LIMITS.memoryMiB,
      outputMiB: limits.output ?? DEFAULT_LIMITS.outputMiB,
      sourceBytes: limits.code ? Math.round(limits.code * 1024) : DEFAULT_LIMITS.sourceBytes,
      compileTimeMs: limits.compilation_time ?? DEFAULT_LIMITS.compileTimeMs,
      juryTimeMs: limits.validation_time ?? DEFAULT_LIMITS.juryTimeMs,
      juryMemoryMiB: limits.validation_memory ?? DEFAULT_LIMITS.juryMemoryMiB,
    },
    timing: timeMs
      ? null
      : { multiplier: multiplier ?? (family === 'legacy' ? 5 : 2), resolutionMs: limits.time_resolution ?? 1000 },
  };
}
