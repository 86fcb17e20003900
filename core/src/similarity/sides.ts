/** What is shown of each submission of a pair. It is read for each request, since names change. */
import type { Prisma } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { timeField } from '../fields.ts';
import type { Scope } from './scope.ts';

export const pairSide = z.object({
  id: z.number(),
  user: z.string(),
  contest: z.object({ slug: z.string(), title: z.string() }).nullable().describe('Null in practice.'),
  language: z.string(),
  createdAt: timeField,
  ignored: z.boolean(),
});

export type PairSide = z.infer<typeof pairSide>;

const named = { select: { slug: true, title: true } };
const INCLUDED = {
  user: { select: { name: true } },
  contest: named,
  problem: named,
} satisfies Prisma.SubmissionInclude;

export type SideRow = Prisma.SubmissionGetPayload<{ include: typeof INCLUDED }>;

/** Those of the submissions that are in the scope, by id. */
export async function readSides(core: Core, { where }: Scope, ids: number[]): Promise<Map<number, SideRow>> {
  const rows = await core.db.submission.findMany({ where: { ...where, id: { in: ids } }, include: INCLUDED });
  return new Map(rows.map((row) => [row.id, row]));
}

export function earlierFirst(rows: SideRow[]): SideRow[] {
  return rows.toSorted((a, b) => Number(a.createdAt) - Number(b.createdAt) || a.id - b.id);
}

export function presentSide({ id, user, contest, language, createdAt, ignored }: SideRow): PairSide {
  return { id, user: user.name, contest, language, createdAt: createdAt.toISOString(), ignored };
}

export function roundSimilarity(similarity: number): number {
  return Number(similarity.toFixed(3));
}
