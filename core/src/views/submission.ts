import type { BlobRef } from '@podium/judge';
import type { Attempt } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import { LANES, type Lane } from '../jobs.ts';
import { found } from '../refusal.ts';
import { type FullSubmission, findOwnSubmission, findSubmission } from '../submissions/access.ts';
import { submissionSummary, summariseSubmission } from '../submissions/list.ts';
import { readStoredSource, sourceNotes } from '../submissions/source.ts';
import { isPublicTest, loadDefinition } from '../test-sets/definition.ts';
import { isAdmin, type Viewer } from '../viewer.ts';
import { attemptView, describeAttempt } from './attempt.ts';

export const submissionView = submissionSummary.extend({
  ...attemptView.shape,
  ...sourceNotes.shape,
  queuePlace: z.number().nullable().describe('From 1, while it is queued.'),
  source: z.string().nullable().describe('For the author and admins.'),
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
  viewer: Viewer,
  { id, contest, finalist, currentAttempt }: FullSubmission,
): Promise<Attempt | null> {
  if (!finalist || (contest?.publishedAt === null && !isAdmin(viewer))) return null;
  const where = { submissionId: id, scope: 'final', testSetId: currentAttempt?.testSetId } as const;
  return core.db.attempt.findFirst({ where, orderBy: { id: 'desc' } });
}

export async function getSubmission(core: Core, viewer: Viewer, id: number): Promise<SubmissionView> {
  const submission = await findSubmission(core, viewer, id);
  // The attempt is read after its pointer, and publishing a test set may have replaced it in between.
  if (!submission.currentAttempt) return getSubmission(core, viewer, id);
  const final = await findFinalAttempt(core, viewer, submission);
  const source = submission.inspectable
    ? await readStoredSource(core, submission, submission.currentAttempt.testSetId)
    : null;
  return {
    ...(await summariseSubmission(core, submission)),
    ...(await describeAttempt(core, viewer, submission, submission.currentAttempt)),
    queuePlace: await queuePlace(core, submission.currentAttempt),
    source: source?.text ?? null,
    assumedEncoding: source?.assumedEncoding ?? null,
    warnings: source?.warnings ?? [],
    final: final && (await describeAttempt(core, viewer, submission, final)),
  };
}

/** The source as it was sent, byte for byte. */
export async function getSubmissionSource(
  core: Core,
  viewer: Viewer,
  id: number,
): Promise<{ language: string; source: BlobRef }> {
  const { language, source } = await findOwnSubmission(core, viewer, id);
  return { language, source: fromJson<BlobRef>(source) };
}

/** What the submission wrote on a sample or an open test, or the visualiser's SVG of that. */
export async function getResultFile(
  core: Core,
  viewer: Viewer,
  id: number,
  testName: string,
  file: 'output' | 'stderr' | 'picture',
): Promise<BlobRef> {
  const attempt = found((await findOwnSubmission(core, viewer, id)).currentAttempt, file);
  const { tests } = await loadDefinition(core, attempt.testSetId);
  const position = tests.findIndex((test) => test.name === testName && isPublicTest(test));
  const result = await core.db.testResult.findFirst({ where: { attemptId: attempt.id, position } });
  return fromJson<BlobRef>(found(result?.[file], file));
}
