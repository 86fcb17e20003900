/** Whose sources a viewer may have compared. */
import type { Prisma } from '@podium/prisma';
import { findManagedContest, findProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { managedSubmissions } from '../submissions/access.ts';
import { isAdmin, requireOrganiser, type Viewer } from '../viewer.ts';

export interface SimilaritySubject {
  kind: 'contest' | 'problem';
  slug: string;
}

export interface Scope {
  /** The same for all viewers who may inspect the same submissions, so that they share one report. */
  key: string;
  where: Prisma.SubmissionWhereInput;
}

export async function findScope(core: Core, viewer: Viewer, { kind, slug }: SimilaritySubject): Promise<Scope> {
  const organiser = requireOrganiser(viewer);
  if (kind === 'contest') {
    const { contest } = await findManagedContest(core, organiser, slug);
    return { key: `contest ${contest.id}`, where: { contestId: contest.id } };
  }
  const { id } = await findProblem(core, organiser, slug);
  return {
    key: `problem ${id} for ${isAdmin(organiser) ? 'admins' : organiser.id}`,
    where: { problemId: id, ...managedSubmissions(organiser) },
  };
}
