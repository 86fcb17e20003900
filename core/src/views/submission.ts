import type { BlobRef, Outputs, TestCase } from '@podium/judge';
import type { Attempt } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import { LANES, type Lane } from '../jobs.ts';
import { found } from '../refusal.ts';
import { type FoundSubmission, findOwnSubmission, findSubmission } from '../submissions/access.ts';
import { submissionSummary, summariseSubmission } from '../submissions/list.ts';
import { readStoredSource, sourceNotes } from '../submissions/source.ts';
import { isPublicTest, loadDefinition } from '../test-sets/definition.ts';
import type { Viewer } from '../viewer.ts';
import { attemptView, describeAttempt } from './attempt.ts';

export const submissionView = submissionSummary.extend({
  ...attemptView.shape,
  ...sourceNotes.shape,
  managed: z.boolean().describe('Whether the viewer may rejudge or ignore it.'),
  queuePlace: z.number().nullable().describe('From 1, while it is queued.'),
  source: z.string().nullable().describe('For the author and the organisers. Null for a submission of outputs.'),
  outputs: z
    .array(z.object({ test: z.string(), name: z.string().describe('As it was sent.'), bytes: z.number() }))
    .nullable()
    .describe('For the author and the organisers: the files of a submission of outputs.'),
  final: attemptView.nullable().describe("Its result in a challenge contest's final run, once that is published."),
});

export type SubmissionView = z.infer<typeof submissionView>;

async function queuePlace(core: Core, { id, status, lane, priority }: Attempt): Promise<number | null> {
  if (status !== 'queued') return null;
  const earlierLanes = { lane: { in: LANES.slice(0, LANES.indexOf(lane as Lane)) } };
  const sameLane = { lane, OR: [{ priority: { lt: priority } }, { priority, id: { lt: id } }] };
  return 1 + (await core.db.attempt.count({ where: { status: 'queued', OR: [earlierLanes, sameLane] } }));
}

async function findFinalAttempt(
  core: Core,
  { id, contest, finalist, currentAttempt, managed }: FoundSubmission,
): Promise<Attempt | null> {
  if (!finalist || (contest?.publishedAt === null && !managed)) return null;
  const where = { submissionId: id, scope: 'final', testSetId: currentAttempt?.testSetId } as const;
  return core.db.attempt.findFirst({ where, orderBy: { id: 'desc' } });
}

type Sent = Pick<SubmissionView, 'source' | 'outputs' | 'assumedEncoding' | 'warnings'>;

async function describeSent(core: Core, submission: FoundSubmission, testSetId: number): Promise<Sent> {
  const nothing = { source: null, outputs: null, assumedEncoding: null, warnings: [] };
  if (!submission.inspectable) return nothing;
  if (submission.outputs === null) {
    const { text, ...notes } = await readStoredSource(core, submission, testSetId);
    return { ...nothing, ...notes, source: text };
  }
  const { files, warnings } = fromJson<Outputs>(submission.outputs);
  return { ...nothing, warnings, outputs: files.map(({ test, name, blob }) => ({ test, name, bytes: blob.size })) };
}

export async function getSubmission(core: Core, viewer: Viewer, id: number): Promise<SubmissionView> {
  const submission = await findSubmission(core, viewer, id);
  // The attempt is read after its pointer, and publishing a test set may have replaced it in between.
  if (!submission.currentAttempt) return getSubmission(core, viewer, id);
  const final = await findFinalAttempt(core, submission);
  return {
    ...(await summariseSubmission(core, submission)),
    ...(await describeAttempt(core, viewer, submission, submission.currentAttempt)),
    managed: submission.managed,
    queuePlace: await queuePlace(core, submission.currentAttempt),
    ...(await describeSent(core, submission, submission.currentAttempt.testSetId)),
    final: final && (await describeAttempt(core, viewer, submission, final)),
  };
}

/** The source as it was sent, byte for byte; or the outputs, if it has those instead. */
export async function getSubmissionSource(
  core: Core,
  viewer: Viewer,
  id: number,
): Promise<{ language: string; source: BlobRef; outputs: Outputs | null }> {
  const { language, source, outputs } = await findOwnSubmission(core, viewer, id);
  return { language, source: fromJson<BlobRef>(source), outputs: fromJson<Outputs | null>(outputs) };
}

/** What the submission wrote, or sent, for a test whose input is public; or the visualiser's SVG of that. */
export async function getResultFile(
  core: Core,
  viewer: Viewer,
  id: number,
  testName: string,
  file: 'output' | 'stderr' | 'picture',
): Promise<BlobRef> {
  const { outputs, currentAttempt } = await findOwnSubmission(core, viewer, id);
  if (outputs !== null && file === 'output')
    return found(
      fromJson<Outputs>(outputs).files.find(({ test }) => test === testName),
      file,
    ).blob;
  const attempt = found(currentAttempt, file);
  const testSet = await loadDefinition(core, attempt.testSetId);
  // A program could have copied a secret input into its output. Sent outputs cannot, and their inputs are public.
  const isShown = (test: TestCase): boolean => isPublicTest(test) || outputs !== null;
  const position = testSet.tests.findIndex((test) => test.name === testName && isShown(test));
  const result = await core.db.testResult.findFirst({ where: { attemptId: attempt.id, position } });
  return fromJson<BlobRef>(found(result?.[file], file));
}
