import type { Problem } from '@podium/prisma';
import type { Database } from '../database.ts';
import { storable } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';
import { type Account, isAdmin, managedBy, requireOrganiser, type Viewer } from '../viewer.ts';

function ownWords(manager: Account, thing: string): string {
  return isAdmin(manager) ? thing : `${thing} of yours`;
}

/** Someone else's problem is not said to exist, since it may be hidden. */
export async function findManagedProblem(
  db: Database,
  viewer: Viewer,
  slug: string,
): Promise<{ manager: Account; problem: Omit<Problem, 'statement'> }> {
  const manager = requireOrganiser(viewer);
  const where = { slug: storable(slug), ...managedBy(manager) };
  const problem = await db.problem.findUnique({ where, omit: { statement: true } });
  return { manager, problem: found(problem, ownWords(manager, 'problem')) };
}

/** A test set is managed with its problem. */
export async function requireSetManager(db: Database, viewer: Viewer, id: number): Promise<Account> {
  const manager = requireOrganiser(viewer);
  const set = await db.testSet.findUnique({ where: { id, problem: managedBy(manager) }, select: { id: true } });
  found(set, ownWords(manager, 'test set'));
  return manager;
}

export function publishedSetOf({ title, publishedTestSetId }: Pick<Problem, 'title' | 'publishedTestSetId'>): number {
  if (publishedTestSetId === null) throw new Refusal('conflict', `The tests of "${title}" are not ready yet.`);
  return publishedTestSetId;
}

export function jointBoardOf(
  problem: Pick<Problem, 'jointBoardSlug' | 'jointBoardTitle'>,
): { slug: string; title: string } | null {
  const { jointBoardSlug: slug, jointBoardTitle: title } = problem;
  return slug === null ? null : { slug, title: title ?? slug };
}
