import {
  type BlobRef,
  type Checker,
  describeRaise,
  findTightLimit,
  groupsIn,
  type Recipe,
  subgroupsOf,
  TEST_ROLES,
} from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { scoreField, timeField } from '../fields.ts';
import { type Page, pageById, type pageQuery } from '../paging.ts';
import { found } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { findManagedProblem, requireSetManager } from './owner.ts';
import {
  findTestSet,
  isPrepared,
  recipeOf,
  rulesOf,
  type StoredTestSet,
  stateOf,
  TEST_SET_PARTS,
  TEST_SET_STATES,
} from './stored.ts';

export const testSetSummary = z.object({
  id: z.number(),
  problem: z.string().describe('Its slug.'),
  problemTitle: z.string(),
  version: z.number(),
  state: z.enum(TEST_SET_STATES),
  origin: z.string(),
  createdAt: timeField,
  progress: z.object({ done: z.number(), total: z.number() }).describe('Of its preparation.'),
  publishWhenReady: z.boolean(),
  error: z.string().nullable().describe('Why it could not be prepared.'),
});

export const testSetView = testSetSummary.extend({
  testCount: z.number().describe('Of secret tests: all but the samples.'),
  warnings: z.array(z.string()),
  ignoredFiles: z.array(z.string()),
  limits: z.object({ timeMs: z.number(), memoryMiB: z.number(), outputMiB: z.number() }),
  originalTimeMs: z.number().nullable().describe('The time limit before it was raised to fit this site.'),
  fittingTimeMs: z
    .number()
    .nullable()
    .describe('A limit that would fit, if an accepted solution used over half of this one.'),
  scoring: z.object({
    kind: z.enum(['exact', 'challenge']),
    objective: z.enum(['min', 'max']),
    ranking: z.enum(['total', 'relative']),
    onFailure: z.enum(['zero', 'reject']),
  }),
  programs: z.object({
    checker: z.string().describe('In words.'),
    validators: z.array(z.string()),
    reference: z.string().nullable(),
    visualiser: z.string().nullable(),
    generator: z.string().nullable(),
  }),
  groups: z.array(
    z.object({
      name: z.string(),
      aggregate: z.string(),
      points: scoreField.nullable(),
      requires: z.array(z.string()),
      members: z.number(),
      hasSubgroups: z.boolean(),
    }),
  ),
  tests: z.array(
    z.object({
      name: z.string(),
      role: z.enum(TEST_ROLES),
      group: z.string().nullable(),
      points: scoreField.nullable(),
      inputBytes: z.number().nullable().describe('Null until it has been generated.'),
      answerBytes: z.number().nullable(),
      inputFile: z.string().nullable().describe('Its name in the upload.'),
      answerFile: z.string().nullable(),
    }),
  ),
});

export type TestSetSummary = z.infer<typeof testSetSummary>;
export type TestSetView = z.infer<typeof testSetView>;

function summarise(set: StoredTestSet): TestSetSummary {
  const { id, problem, version, origin, createdAt, stepsDone, stepsTotal, publishWhenReady, error } = set;
  return {
    id,
    problem: problem.slug,
    problemTitle: problem.title,
    version,
    state: stateOf(set),
    origin,
    createdAt: createdAt.toISOString(),
    progress: { done: stepsDone, total: stepsTotal },
    publishWhenReady,
    error,
  };
}

function describeChecker(checker: Checker): string {
  switch (checker.kind) {
    case 'tokens':
      return 'Compares tokens';
    case 'lines':
      return checker.strict ? 'Compares lines exactly' : 'Compares lines';
    case 'programs':
      return checker.checkers.map(({ program, convention }) => `${program.main} (${convention})`).join(', ');
    case 'interactive':
      return `Interactive: ${checker.interactor.program.main} (${checker.interactor.convention})`;
  }
}

/** `given` is the set as it was uploaded, which still has the names of its files. */
function describeTests({ tests, root }: Recipe, given: Recipe): TestSetView['tests'] {
  const homes = new Map(
    groupsIn(root).flatMap(({ name, members }) => members.map((member) => [member, name] as const)),
  );
  const origins = new Map(given.tests.map(({ name, origin }) => [name, origin]));
  return tests.map(({ name, role, points, input, answer }) => ({
    name,
    role,
    points,
    group: homes.get(name) ?? null,
    inputBytes: input?.size ?? null,
    answerBytes: answer?.size ?? null,
    inputFile: origins.get(name)?.input ?? null,
    answerFile: origins.get(name)?.answer ?? null,
  }));
}

export async function getTestSet(core: Core, viewer: Viewer, id: number): Promise<TestSetView> {
  await requireSetManager(core.db, viewer, id);
  const set = await findTestSet(core.db, id);
  const rules = await rulesOf(core, set);
  const { limits, scoring, checker, jury, root, tests } = rules;
  // A set that is still to be prepared holds the timings of the one that it was made from.
  const [raise, tight] = isPrepared(set) ? [describeRaise(rules), findTightLimit(rules)] : [];
  return {
    ...summarise(set),
    testCount: tests.filter(({ role }) => role !== 'sample').length,
    warnings: [raise ?? [], tight?.warning ?? [], set.warnings].flat(),
    ignoredFiles: set.ignoredFiles,
    limits,
    originalTimeMs: rules.originalTimeMs ?? null,
    fittingTimeMs: tight?.fittingMs ?? null,
    scoring,
    programs: {
      checker: describeChecker(checker),
      validators: jury.validators.map(({ program }) => program.main),
      reference: jury.reference,
      visualiser: jury.visualiser?.main ?? null,
      generator: jury.generator?.program.main ?? null,
    },
    groups: groupsIn(root).map((group) => {
      const { name, aggregate, points, requires, members } = group;
      return {
        name,
        aggregate,
        points,
        requires,
        members: members.length,
        hasSubgroups: subgroupsOf(group).length > 0,
      };
    }),
    tests: describeTests(rules, await recipeOf(core, id)),
  };
}

/** Newest first. */
export async function listTestSets(
  core: Core,
  viewer: Viewer,
  slug: string,
  { cursor, limit }: z.infer<typeof pageQuery>,
): Promise<Page<TestSetSummary>> {
  const problemId = (await findManagedProblem(core.db, viewer, slug)).problem.id;
  const where = { problemId, id: cursor === undefined ? undefined : { lt: cursor } };
  const sets = await core.db.testSet.findMany({ where, ...TEST_SET_PARTS, orderBy: { id: 'desc' }, take: limit + 1 });
  return pageById(sets, limit, summarise);
}

export async function getTestSetFile(
  core: Core,
  viewer: Viewer,
  id: number,
  testName: string,
  file: 'input' | 'answer',
): Promise<BlobRef> {
  await requireSetManager(core.db, viewer, id);
  const { tests } = await rulesOf(core, await findTestSet(core.db, id));
  return found(tests.find(({ name }) => name === testName)?.[file], 'file');
}
