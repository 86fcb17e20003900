import type { ProblemPackage } from '@podium/judge';
import type { Database } from '../database.ts';
import { storable, storableJson } from '../fields.ts';
import type { QueuedWork } from '../jobs.ts';
import { addDraft, type Draft } from '../test-sets/drafts.ts';
import { storeEditorial } from './hints.ts';

export interface Arrival extends Pick<Draft, 'origin' | 'lane' | 'priority'> {
  slug: string;
  hidden?: boolean;
  ownerId?: number;
  builtInDigest?: string;
}

/** The columns of a problem that its package gives. One that has no tags leaves the site's. */
export function describedBy({ title, source, statement, jointBoard, tags }: ProblemPackage): {
  title: string;
  source: string;
  statement: object;
  jointBoardSlug: string | null;
  jointBoardTitle: string | null;
  tags: string[] | undefined;
} {
  return {
    title: storable(title),
    source: storable(source),
    statement: storableJson(statement),
    jointBoardSlug: jointBoard && storable(jointBoard.slug),
    jointBoardTitle: jointBoard && storable(jointBoard.title),
    tags,
  };
}

/** Takes the words of a newer package. One that has no editorial leaves the site's. */
export async function describeAgain(db: Database, id: number, problem: ProblemPackage): Promise<void> {
  await db.problem.updateMany({ where: { id }, data: describedBy(problem) });
  if (problem.editorial) await storeEditorial(db, id, problem.editorial);
}

/** A new problem, whose tests are published once a worker has prepared them. Send the result to the queue afterwards. */
export async function addProblem(
  transaction: Database,
  problem: ProblemPackage,
  arrival: Arrival,
): Promise<QueuedWork> {
  const { slug, hidden, ownerId, builtInDigest, ...draft } = arrival;
  const data = { slug, hidden, ownerId, builtInDigest, ...describedBy(problem) };
  const { id } = await transaction.problem.create({ data, select: { id: true } });
  if (problem.editorial) await storeEditorial(transaction, id, problem.editorial);
  return addDraft(transaction, id, {
    ...draft,
    recipe: problem.recipe,
    warnings: problem.warnings,
    ignoredFiles: problem.ignored,
    publishWhenReady: true,
  });
}
