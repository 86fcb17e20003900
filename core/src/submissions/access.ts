import type { Prisma } from '@podium/prisma';
import type { Core } from '../core.ts';
import { FREE_PROBLEM } from '../problems/access.ts';
import { found, Refusal } from '../refusal.ts';
import { isAdmin, requireUser, type Viewer } from '../viewer.ts';

export const SUBMISSION_PARTS = {
  problem: { select: { slug: true, title: true } },
  user: { select: { name: true } },
  contest: { select: { slug: true, rule: true, publishedAt: true } },
  currentAttempt: true,
} satisfies Prisma.SubmissionInclude;

export type FullSubmission = Prisma.SubmissionGetPayload<{ include: typeof SUBMISSION_PARTS }>;

/**
 * Verdicts are public, except on a problem that a contest holds. There a contestant sees only what they sent to that
 * contest: even their own practice submissions would tell them about its hidden tests.
 */
export function submissionsVisibleTo(viewer: Viewer): Prisma.SubmissionWhereInput {
  if (isAdmin(viewer)) return {};
  const open = { problem: { hidden: false, ...FREE_PROBLEM } };
  if (!viewer) return open;
  return { OR: [open, { userId: viewer.id, OR: [{ problem: FREE_PROBLEM }, { contest: { publishedAt: null } }] }] };
}

export async function findSubmission(core: Core, viewer: Viewer, id: number): Promise<FullSubmission> {
  const where = { id, ...submissionsVisibleTo(viewer) };
  return found(await core.db.submission.findFirst({ where, include: SUBMISSION_PARTS }), 'submission');
}

/** Whether the viewer may see the source, and what is made from it: outputs, pictures and messages. */
export function mayInspect(viewer: Viewer, { userId }: FullSubmission): boolean {
  return viewer?.id === userId || isAdmin(viewer);
}

export async function findOwnSubmission(core: Core, viewer: Viewer, id: number): Promise<FullSubmission> {
  const submission = await findSubmission(core, requireUser(viewer), id);
  if (mayInspect(viewer, submission)) return submission;
  throw new Refusal('forbidden', 'Only its author and admins can see that part of a submission.');
}
