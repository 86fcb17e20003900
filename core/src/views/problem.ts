import { type BlobRef, TEST_ROLES, type TestSet, versionsOf } from '@podium/judge';
import { z } from 'zod';
import { previewBlob } from '../blob-text.ts';
import { findProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { offeredLanguages } from '../queue/workers.ts';
import { found } from '../refusal.ts';
import { sourceLimit } from '../submissions/source.ts';
import { isInteractive, isPublicTest, loadDefinition } from '../test-sets/definition.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { problemSummary, summariseProblem } from './problem-summary.ts';
import { recallStatement, statementSummary, statementText, summariseStatement } from './statement.ts';

const judgingView = z.object({
  testSetId: z.number(),
  limits: z.object({ timeMs: z.number(), memoryMiB: z.number(), outputMiB: z.number(), sourceBytes: z.number() }),
  originalTimeMs: z.number().nullable().describe('The time limit before it was raised to fit this site.'),
  io: z
    .object({ input: z.string().nullable(), output: z.string().nullable(), standardStreams: z.boolean() })
    .nullable(),
  interactive: z.boolean(),
  languages: z.array(z.string()).describe('The ids of the languages on offer.'),
  testCounts: z.record(z.enum(TEST_ROLES), z.number()),
  samples: z
    .array(z.object({ name: z.string(), input: z.string(), answer: z.string() }))
    .describe('Cut at 8 KiB. None for an interactive problem, whose statement has the dialogues.'),
  publicTests: z.array(z.object({ name: z.string(), role: z.enum(TEST_ROLES), bytes: z.number() })),
});

export const problemView = problemSummary.extend({
  statement: statementText.describe('In the default language.'),
  statements: z.array(statementSummary).describe('One for each language, the default first.'),
  judging: judgingView.nullable().describe('Null until it is ready.'),
});

export type ProblemView = z.infer<typeof problemView>;

function countRoles({ tests }: TestSet): Judging['testCounts'] {
  const counts = { sample: 0, open: 0, provisional: 0, final: 0 };
  for (const { role } of tests) counts[role]++;
  return counts;
}

type Judging = z.infer<typeof judgingView>;

async function describeTests(core: Core, testSetId: number): Promise<Omit<Judging, 'languages'>> {
  const testSet = await loadDefinition(core, testSetId);
  const { timeMs, memoryMiB, outputMiB } = testSet.limits;
  const samples = testSet.tests
    .filter(({ role }) => role === 'sample' && !isInteractive(testSet))
    .map(async ({ name, input, answer }) => ({
      name,
      input: await previewBlob(core, input),
      answer: await previewBlob(core, answer),
    }));
  return {
    testSetId,
    samples: await Promise.all(samples),
    limits: { timeMs, memoryMiB, outputMiB, sourceBytes: sourceLimit(core, testSet) },
    originalTimeMs: testSet.originalTimeMs ?? null,
    io: testSet.io,
    interactive: isInteractive(testSet),
    testCounts: countRoles(testSet),
    publicTests: testSet.tests.filter(isPublicTest).map(({ name, role, input }) => ({ name, role, bytes: input.size })),
  };
}

async function describeJudging(core: Core, testSetId: number): Promise<Judging> {
  const tests = await remember(core, 'catalogue', `tests ${testSetId}`, () => describeTests(core, testSetId));
  const offered = await offeredLanguages(core, (await loadDefinition(core, testSetId)).languages);
  return { ...tests, languages: offered.map(({ id }) => id) };
}

export async function getProblem(core: Core, viewer: Viewer, slug: string): Promise<ProblemView> {
  const problem = await findProblem(core, viewer, slug);
  const [summary, statement, judging] = await Promise.all([
    summariseProblem(core, viewer, problem),
    recallStatement(core, problem.id),
    problem.publishedTestSetId === null ? null : describeJudging(core, problem.publishedTestSetId),
  ]);
  const { format, text, files } = statement;
  const statements = versionsOf(statement).map((version) => summariseStatement(version, problem.title));
  return { ...summary, statement: { format, text, files: Object.keys(files) }, statements, judging };
}

export interface TestFiles {
  name: string;
  input: BlobRef;
  answer: BlobRef;
}

/** The samples and open tests. */
export async function getPublicTests(core: Core, viewer: Viewer, slug: string): Promise<TestFiles[]> {
  const { tests } = await loadDefinition(core, publishedSetOf(await findProblem(core, viewer, slug)));
  return tests.filter(isPublicTest).map(({ name, input, answer }) => ({ name, input, answer }));
}

/** One test of the published set. Only admins may have those that are neither samples nor open. */
export async function getTestFiles(core: Core, viewer: Viewer, slug: string, name: string): Promise<TestFiles> {
  const { tests } = await loadDefinition(core, publishedSetOf(await findProblem(core, viewer, slug)));
  const test = tests.find((test) => test.name === name && (isPublicTest(test) || isAdmin(viewer)));
  const { input, answer } = found(test, 'test');
  return { name, input, answer };
}
