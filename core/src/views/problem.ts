import { asDownloaded, asShown, type BlobRef, showsNothing, TEST_ROLES, type TestSet, versionsOf } from '@podium/judge';
import { z } from 'zod';
import { previewBlob } from '../blob-text.ts';
import { loadCatalogue } from '../contests/catalogue.ts';
import { findProblem, type VisibleProblem } from '../contests/visibility.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { found, Refusal } from '../refusal.ts';
import { outputsLimit } from '../submissions/outputs.ts';
import { contestMeant, languagesFor, sourceLimit } from '../submissions/source.ts';
import { isInteractive, isPublicFile, loadDefinition, takesOutputs, takesOwnInput } from '../test-sets/definition.ts';
import { publishedSetOf } from '../test-sets/owner.ts';
import { manages, type Viewer } from '../viewer.ts';
import { maySeeHints } from './hints.ts';
import { problemSummary, summariseProblem } from './problem-summary.ts';
import { recallStatement, statementSummary, statementText, summariseStatement } from './statement.ts';
import { describeTask, hasGrader, taskView } from './task.ts';

const judgingView = z.object({
  testSetId: z.number(),
  task: taskView,
  limits: z.object({ timeMs: z.number(), memoryMiB: z.number(), outputMiB: z.number(), sourceBytes: z.number() }),
  languageLimits: z
    .array(z.object({ language: z.string(), timeMs: z.number(), memoryMiB: z.number() }))
    .describe('For the languages that have limits of their own. `cpp` stands for every dialect.'),
  outputsBytes: z.number().nullable().describe('Where outputs are submitted, the most that one submission may hold.'),
  originalTimeMs: z.number().nullable().describe('The time limit before it was raised to fit this site.'),
  io: z
    .object({ input: z.string().nullable(), output: z.string().nullable(), standardStreams: z.boolean() })
    .nullable(),
  interactive: z.boolean(),
  ownInput: z.boolean().describe('Whether a program can be run on an input of your own.'),
  languages: z
    .array(z.string())
    .describe('The ids of the languages on offer, in the contest that you would submit to. None for outputs.'),
  graderLanguages: z.array(z.string()).describe("Those of them in which the jury's grader calls the solution."),
  testCounts: z.record(z.enum(TEST_ROLES), z.number()),
  samples: z
    .array(z.object({ name: z.string(), input: z.string(), answer: z.string() }))
    .describe('Cut at 8 KiB. None for an interactive problem, whose statement has the dialogues.'),
  publicTests: z
    .array(z.object({ name: z.string(), role: z.enum(TEST_ROLES), bytes: z.number() }))
    .describe('Those whose inputs can be downloaded.'),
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

async function describeTests(core: Core, testSetId: number): Promise<Omit<Judging, 'languages' | 'graderLanguages'>> {
  const testSet = await loadDefinition(core, testSetId);
  const { timeMs, memoryMiB, outputMiB } = testSet.limits;
  const samples = testSet.tests
    .filter((test) => test.role === 'sample' && !isInteractive(testSet) && !showsNothing(test))
    .map(asShown)
    .map(async ({ name, input, answer }) => ({
      name,
      input: await previewBlob(core, input),
      answer: await previewBlob(core, answer),
    }));
  return {
    testSetId,
    task: describeTask(testSet),
    ownInput: takesOwnInput(testSet),
    outputsBytes: takesOutputs(testSet) ? outputsLimit(core.settings) : null,
    samples: await Promise.all(samples),
    limits: { timeMs, memoryMiB, outputMiB, sourceBytes: sourceLimit(core, testSet) },
    languageLimits: Object.entries(testSet.limitFactors ?? {}).map(([language, { time = 1, memory = 1 }]) => ({
      language,
      timeMs: Math.ceil(timeMs * time),
      memoryMiB: Math.ceil(memoryMiB * memory),
    })),
    originalTimeMs: testSet.originalTimeMs ?? null,
    io: testSet.io,
    interactive: isInteractive(testSet),
    testCounts: countRoles(testSet),
    publicTests: testSet.tests
      .filter((test) => isPublicFile(testSet, test, 'input'))
      .map(asDownloaded)
      .map(({ name, role, input }) => ({ name, role, bytes: input.size })),
  };
}

async function describeJudging(core: Core, problem: VisibleProblem, contest?: string): Promise<Judging> {
  const testSetId = publishedSetOf(problem);
  const tests = await remember(core, 'catalogue', `tests ${testSetId}`, () => describeTests(core, testSetId));
  const testSet = await loadDefinition(core, testSetId);
  const languages = takesOutputs(testSet) ? [] : await languagesFor(core, testSet, contestMeant(problem, contest));
  return { ...tests, languages, graderLanguages: languages.filter((id) => hasGrader(testSet, id)) };
}

/** `contest` is the slug of the one that the viewer means to submit to. */
export async function getProblem(core: Core, viewer: Viewer, slug: string, contest?: string): Promise<ProblemView> {
  const problem = await findProblem(core, viewer, slug);
  const [summary, statement, judging] = await Promise.all([
    summariseProblem(core, viewer, problem, await maySeeHints(core, viewer, problem)),
    recallStatement(core, problem.id),
    problem.publishedTestSetId === null ? null : describeJudging(core, problem, contest),
  ]);
  const { format, text, files } = statement;
  const statements = versionsOf(statement).map((version) => summariseStatement(version, problem.title));
  return { ...summary, statement: { format, text, files: Object.keys(files) }, statements, judging };
}

/** False too for a problem that the viewer cannot see, or that is not ready. */
export async function isOutputOnly(core: Core, viewer: Viewer, slug: string): Promise<boolean> {
  const testSetId = (await loadCatalogue(core)).problems.get(slug)?.publishedTestSetId;
  if (!testSetId || !takesOutputs(await loadDefinition(core, testSetId))) return false;
  return findProblem(core, viewer, slug).then(
    () => true,
    (error: unknown) => (error instanceof Refusal ? false : Promise.reject(error)),
  );
}

export interface TestFiles {
  name: string;
  input: BlobRef;
  /** Null if it is secret. */
  answer: BlobRef | null;
}

/** The samples and open tests; where outputs are submitted, every test's input. */
export async function getPublicTests(core: Core, viewer: Viewer, slug: string): Promise<TestFiles[]> {
  const testSet = await loadDefinition(core, publishedSetOf(await findProblem(core, viewer, slug)));
  return testSet.tests
    .filter((test) => isPublicFile(testSet, test, 'input'))
    .map(asDownloaded)
    .map((test) => ({
      name: test.name,
      input: test.input,
      answer: isPublicFile(testSet, test, 'answer') ? test.answer : null,
    }));
}

/** One file of the published set. Only those who manage the problem may have those that are not public. */
export async function getTestFile(
  core: Core,
  viewer: Viewer,
  slug: string,
  name: string,
  file: 'input' | 'answer',
): Promise<BlobRef> {
  const problem = await findProblem(core, viewer, slug);
  const testSet = await loadDefinition(core, publishedSetOf(problem));
  const test = testSet.tests.find(
    (test) => test.name === name && (isPublicFile(testSet, test, file) || manages(viewer, problem)),
  );
  return asDownloaded(found(test, 'test'))[file];
}
