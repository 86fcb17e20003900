import {
  asShown,
  type BlobRef,
  Exact,
  type GroupResult,
  isPartlyRight,
  type Outputs,
  readBlob,
  type Score,
  TEST_ROLES,
  type TestCase,
  type TestSet,
  VERDICTS,
} from '@podium/judge';
import type { Attempt, TestResult } from '@podium/prisma';
import { z } from 'zod';
import { previewBlob } from '../blob-text.ts';
import type { Core } from '../core.ts';
import { fromDecimal, fromJson } from '../database.ts';
import { scoreField } from '../fields.ts';
import { boardOf } from '../standings/board.ts';
import { loadColumn } from '../standings/column.ts';
import { type Objective, ratioUnits, WORKING_PLACES } from '../standings/ratio.ts';
import { bestKnown } from '../standings/reference.ts';
import { fromUnits } from '../standings/units.ts';
import type { FoundSubmission } from '../submissions/access.ts';
import { isPartial } from '../submissions/counted.ts';
import { statusField } from '../submissions/list.ts';
import {
  inScope,
  isInteractive,
  isPublicTest,
  loadDefinition,
  pointsOn,
  takesOutputs,
} from '../test-sets/definition.ts';
import { manages, type Viewer } from '../viewer.ts';

const RATIO_PLACES = 6;
/** A challenge may have hundreds of open tests, and its page is read again after each of them. */
const MOST_QUOTED_ERRORS = 20;

export const testView = z.object({
  name: z.string(),
  role: z.enum(TEST_ROLES),
  verdict: z.enum(VERDICTS),
  score: scoreField.nullable(),
  points: scoreField.nullable().describe('The most that it could score.'),
  partial: z.boolean().describe('Accepted, with less than its points.'),
  timeMs: z.number(),
  memoryKiB: z.number(),
  message: z
    .string()
    .describe(
      "The reason for the verdict. For whoever manages the problem; and for the author, except a checker's on a secret test.",
    ),
  juryMessage: z.string().describe('For whoever manages the problem.'),
  ratio: scoreField.nullable().describe("For a challenge: from 0 to 1, against the board's best and the reference's."),
  hasOutput: z.boolean(),
  hasPicture: z.boolean(),
  hasStderr: z.boolean(),
  errors: z
    .string()
    .describe(
      `Standard error on a sample or an open test: its first 8 KiB and its last 4 KiB. For the author and the organisers. It is given for ${MOST_QUOTED_ERRORS} tests at most, failed ones first; the rest can be fetched as files.`,
    ),
  sample: z
    .object({ input: z.string(), output: z.string(), answer: z.string() })
    .nullable()
    .describe('The texts of a failed sample, cut at 8 KiB. Null for an interactive problem.'),
});

export const attemptView = z.object({
  testSetId: z.number(),
  scope: z.enum(['all', 'provisional', 'final']),
  kind: z.enum(['exact', 'challenge']),
  objective: z.enum(['min', 'max']),
  status: statusField,
  verdict: z.enum(VERDICTS).nullable(),
  score: scoreField.nullable(),
  partial: z.boolean().describe('The verdict is AC, but it has less than full marks, and so solves nothing.'),
  points: scoreField.nullable().describe('The most that it could score.'),
  compileMessage: z.string().describe('For the author and the organisers.'),
  groups: z.array(
    z.object({
      name: z.string(),
      verdict: z.enum(VERDICTS).nullable(),
      score: scoreField.nullable(),
      points: scoreField.nullable(),
    }),
  ),
  testCount: z
    .number()
    .describe(
      'With the samples; of outputs, those that were sent. `tests` is shorter while judging, and where tests were skipped.',
    ),
  tests: z.array(testView),
});

export type TestView = z.infer<typeof testView>;
export type AttemptView = z.infer<typeof attemptView>;

async function sampleTexts(core: Core, test: TestCase, result: TestResult): Promise<TestView['sample']> {
  if (test.role !== 'sample' || result.verdict === 'AC') return null;
  return {
    input: await previewBlob(core, asShown(test).input),
    answer: await previewBlob(core, asShown(test).answer),
    output: result.output === null ? '' : await previewBlob(core, fromJson<BlobRef>(result.output)),
  };
}

/** Where outputs are submitted only answers are secret. On an open test, the jury's message stands in for a missing one. */
function mayQuoteAnswer({ role, answer }: TestCase, { message, juryMessage }: TestResult): boolean {
  return role !== 'sample' && answer.size > 0 && message === juryMessage;
}

/**
 * A checker may quote a secret test, or an output in which the program has spelt one out. Podium's own words on a crash
 * or a limit say little more than the verdict does, and are kept back only during a contest.
 */
function isSafeToTell(testSet: TestSet, result: TestResult, inContest: boolean): boolean {
  const { position, verdict } = result;
  if (takesOutputs(testSet)) return !mayQuoteAnswer(testSet.tests[position], result);
  if (isPublicTest(testSet.tests[position])) return true;
  const isCheckers = verdict === 'AC' || verdict === 'WA';
  return !inContest && (!isCheckers || testSet.scoring.showsSecretMessages === true);
}

/** Rounded down, so that only the best is 1. */
function ratioToBest(score: Score, best: Score, objective: Objective): string {
  return new Exact(fromUnits(ratioUnits(score, best, objective), WORKING_PLACES)).toFixed(
    RATIO_PLACES,
    Exact.ROUND_DOWN,
  );
}

/** The results that have a standard error to show, failed ones first. */
function withStderr({ tests }: TestSet, results: TestResult[]): TestResult[] {
  return results
    .filter(({ stderr, position }) => stderr !== null && isPublicTest(tests[position]))
    .sort((a, b) => Number(a.verdict === 'AC') - Number(b.verdict === 'AC'));
}

export async function describeAttempt(
  core: Core,
  viewer: Viewer,
  submission: FoundSubmission,
  attempt: Attempt,
): Promise<AttemptView> {
  const { testSetId, scope, status, verdict } = attempt;
  const testSet = await loadDefinition(core, testSetId);
  const { kind, objective } = testSet.scoring;
  const { problemId, contestId } = submission;
  const contest = scope === 'all' || contestId === null ? null : ({ id: contestId, rule: 'challenge' } as const);
  const board = await boardOf(core, { problemId, testSetId }, contest, scope);
  const bests = kind === 'challenge' ? await bestKnown(core, await loadColumn(core, board)) : null;
  const results = await core.db.testResult.findMany({ where: { attemptId: attempt.id }, orderBy: { position: 'asc' } });
  const inspecting = submission.inspectable;
  const isJury = inspecting && manages(viewer, submission.problem);
  const inContest = submission.contest?.publishedAt === null;
  const noisy = inspecting ? withStderr(testSet, results) : [];
  const quoted = noisy.slice(0, MOST_QUOTED_ERRORS);

  const sent =
    submission.outputs === null ? null : new Set(fromJson<Outputs>(submission.outputs).files.map(({ test }) => test));

  const describeTest = async (result: TestResult): Promise<TestView> => {
    const test = testSet.tests[result.position];
    const score = fromDecimal(result.score);
    const rated = bests !== null && score !== null && result.verdict === 'AC' && test.role !== 'sample';
    return {
      name: test.name,
      role: test.role,
      verdict: result.verdict,
      score,
      points: test.points,
      partial: isPartlyRight({ verdict: result.verdict, score }, test.points),
      timeMs: result.timeMs,
      memoryKiB: result.memoryKiB,
      message: isJury || (inspecting && isSafeToTell(testSet, result, inContest)) ? result.message : '',
      juryMessage: isJury ? result.juryMessage : '',
      ratio: rated ? ratioToBest(score, bests.get(result.position) ?? score, objective) : null,
      hasOutput: inspecting && (result.output !== null || sent !== null),
      hasPicture: inspecting && result.picture !== null,
      hasStderr: noisy.includes(result),
      errors: quoted.includes(result) ? String(await readBlob(core.blobs, fromJson<BlobRef>(result.stderr))) : '',
      sample: inspecting && !isInteractive(testSet) ? await sampleTexts(core, test, result) : null,
    };
  };
  return {
    testSetId,
    scope,
    kind,
    objective,
    status,
    verdict,
    score: fromDecimal(attempt.score),
    partial: isPartial({ verdict, score: fromDecimal(attempt.score) }, testSet, scope),
    points: pointsOn(testSet, scope),
    compileMessage: inspecting ? attempt.compileMessage : '',
    groups: fromJson<GroupResult[]>(attempt.groups),
    testCount: testSet.tests.filter(inScope(testSet, scope)).filter(({ name }) => sent?.has(name) ?? true).length,
    tests: await Promise.all(results.map(describeTest)),
  };
}
