import type { Recipe, TestSet } from '@podium/judge';
import type { Prisma } from '@podium/prisma';
import type { Core } from '../core.ts';
import { type Database, fromJson } from '../database.ts';
import { found, Refusal } from '../refusal.ts';
import { loadDefinition } from './definition.ts';

export const TEST_SET_STATES = ['preparing', 'failed', 'draft', 'published', 'retired'] as const;

/** Everything but the two large JSON columns. */
export const TEST_SET_PARTS = {
  omit: { recipe: true, definition: true },
  include: { problem: { select: { slug: true, title: true, publishedTestSetId: true } } },
} satisfies Prisma.TestSetDefaultArgs;

export type StoredTestSet = Prisma.TestSetGetPayload<typeof TEST_SET_PARTS>;

export function stateOf({ id, status, error, publishedAt, problem }: StoredTestSet): (typeof TEST_SET_STATES)[number] {
  if (status !== 'done') return 'preparing';
  if (error !== null) return 'failed';
  if (problem.publishedTestSetId === id) return 'published';
  return publishedAt ? 'retired' : 'draft';
}

export async function findTestSet(db: Database, id: number): Promise<StoredTestSet> {
  return found(await db.testSet.findUnique({ where: { id }, ...TEST_SET_PARTS }), 'test set');
}

export function isPrepared({ status, error }: StoredTestSet): boolean {
  return status === 'done' && error === null;
}

export async function findPrepared(core: Core, id: number): Promise<{ set: StoredTestSet; testSet: TestSet }> {
  const set = await findTestSet(core.db, id);
  if (isPrepared(set)) return { set, testSet: await loadDefinition(core, id) };
  throw new Refusal(
    'conflict',
    set.error === null ? 'This test set is still being prepared.' : 'This test set could not be prepared.',
  );
}

export async function recipeOf(core: Core, id: number): Promise<Recipe> {
  const row = await core.db.testSet.findUnique({ where: { id }, select: { recipe: true } });
  return fromJson<Recipe>(found(row, 'test set').recipe);
}

/** What is known of the set: its definition, or until it has one, its recipe. */
export function rulesOf(core: Core, set: StoredTestSet): Promise<Recipe> {
  return isPrepared(set) ? loadDefinition(core, set.id) : recipeOf(core, set.id);
}

export function nameOf({ problem, version }: StoredTestSet): string {
  return `${problem.slug}, version ${version}`;
}
