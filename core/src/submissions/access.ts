import type { Prisma } from '@podium/prisma';
import { entrantOf } from '../contests/roster.ts';
import type { Core } from '../core.ts';
import { found, Refusal } from '../refusal.ts';
import { isAdmin, requireUser, type Viewer } from '../viewer.ts';

export const SUBMISSION_PARTS = {
  problem: { select: { slug: true, title: true } },
  user: { select: { name: true } },
  contest: { select: { slug: true, rule: true, publishedAt: true } },
  currentAttempt: true,
} satisfies Prisma.SubmissionInclude;

export type FullSubmission = Prisma.SubmissionGetPayload<{ include: typeof SUBMISSION_PARTS }>;

export interface FoundSubmission extends FullSubmission {
  /** Whether the viewer may see the source, and what is made from it: outputs, pictures and messages. */
  inspectable: boolean;
}

const FREE_PROBLEM = { contests: { none: { contest: { hidesProblems: true, publishedAt: null } } } };

/**
 * Verdicts are public, except in a contest that is not published, where only the entrant's members see them. On a problem
 * that a contest holds they see nothing else: even their own practice submissions would tell them about its hidden tests.
 */
export function submissionsVisibleTo(viewer: Viewer): Prisma.SubmissionWhereInput {
  if (isAdmin(viewer)) return {};
  const inUnpublished = { contest: { publishedAt: null } };
  const open = {
    problem: { hidden: false, ...FREE_PROBLEM },
    OR: [{ contestId: null }, { contest: { publishedAt: { not: null } } }],
  };
  if (!viewer) return open;
  const own = { OR: [{ userId: viewer.id }, { entrant: { members: { some: { userId: viewer.id } } } }] };
  return { OR: [open, { AND: [own, { OR: [{ problem: FREE_PROBLEM }, inUnpublished] }] }] };
}

export async function findSubmission(core: Core, viewer: Viewer, id: number): Promise<FoundSubmission> {
  const where = { id, ...submissionsVisibleTo(viewer) };
  const submission = found(await core.db.submission.findFirst({ where, include: SUBMISSION_PARTS }), 'submission');
  const { userId, contestId, entrantId } = submission;
  const isTeammate = async (): Promise<boolean> =>
    contestId !== null && (await entrantOf(core, viewer, contestId))?.id === entrantId;
  return { ...submission, inspectable: viewer?.id === userId || isAdmin(viewer) || (await isTeammate()) };
}

export async function findOwnSubmission(core: Core, viewer: Viewer, id: number): Promise<FoundSubmission> {
  const submission = await findSubmission(core, requireUser(viewer), id);
  if (submission.inspectable) return submission;
  throw new Refusal('forbidden', 'Only its author and admins can see that part of a submission.');
}
