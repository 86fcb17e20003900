import type { Problem } from '@podium/prisma';
import type { Database } from '../database.ts';
import { storable } from '../fields.ts';
import { found, Refusal } from '../refusal.ts';

/** For an admin, who may see every problem. */
export async function findAnyProblem(db: Database, slug: string): Promise<Omit<Problem, 'statement'>> {
  return found(await db.problem.findUnique({ where: { slug: storable(slug) }, omit: { statement: true } }), 'problem');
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
