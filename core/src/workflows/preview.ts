import { VERDICTS } from '@podium/judge';
import type { Scope } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import { findProblem } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { scoreField } from '../fields.ts';
import { lock } from '../locks.ts';
import { boardOf } from '../standings/board.ts';
import { leaderboardShownFor } from '../standings/open.ts';
import type { Row } from '../standings/ranking.ts';
import { rank } from '../standings/rankings.ts';
import { isManagedBy } from '../submissions/access.ts';
import { addMissingAttempts, JUDGEABLE } from '../submissions/add-attempts.ts';
import { isPartial } from '../submissions/counted.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { publishedSetOf, requireSetManager } from '../test-sets/owner.ts';
import { findPrepared, nameOf, type StoredTestSet } from '../test-sets/stored.ts';
import type { Account, Viewer } from '../viewer.ts';

const LISTED = 200;

const result = z.object({ verdict: z.enum(VERDICTS).nullable(), score: scoreField.nullable(), partial: z.boolean() });
const place = z.object({ rank: z.number(), score: scoreField }).nullable();

export const previewView = z.object({
  total: z.number().describe("The problem's submissions."),
  done: z.number().describe('Those that have a result on this set.'),
  waiting: z.number().describe('Those that are being judged on it.'),
  changedSubmissions: z.number(),
  submissions: z
    .array(z.object({ id: z.number(), user: z.string(), before: result, after: result }))
    .describe(`The first ${LISTED} whose verdict or score would change, verdicts first.`),
  changedRanks: z.number(),
  ranks: z
    .array(z.object({ user: z.string(), before: place, after: place }))
    .describe(`The first ${LISTED} rows of the leaderboard that would change. Empty until all are judged.`),
});

export type PreviewView = z.infer<typeof previewView>;

/** Judges the problem's submissions on a set that is not published. Publishing it later uses these results. */
export async function startPreview(core: Core, viewer: Viewer, id: number): Promise<void> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set } = await findPrepared(core, id);
  const work = await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: set.problemId });
    await recordAction(transaction, manager, 'previewed a test set', nameOf(set));
    return addMissingAttempts(transaction, set.problemId, id);
  });
  await core.queue.send(work);
}

function placeOf(row: Row | undefined): z.infer<typeof place> {
  return row ? { rank: row.rank, score: row.score } : null;
}

async function changedRanks(core: Core, manager: Account, set: StoredTestSet): Promise<PreviewView['ranks']> {
  const problem = await findProblem(core, manager, set.problem.slug);
  const on = (testSetId: number): { problemId: number; testSetId: number } => ({ problemId: problem.id, testSetId });
  const shown =
    (await leaderboardShownFor(core, problem))?.single?.board ?? (await boardOf(core, on(publishedSetOf(problem))));
  const next = await boardOf(core, on(set.id), shown.contestId === null ? null : problem.contest, shown.scope);
  const [before, after] = [await rank(core, [shown], shown), await rank(core, [next], next)];
  return [...after.rows, ...before.rows.filter(({ entrantId }) => !after.entries.has(entrantId))]
    .map(({ entrantId, user }) => ({
      user,
      before: placeOf(before.rowOf(entrantId)),
      after: placeOf(after.rowOf(entrantId)),
    }))
    .filter(({ before, after }) => before?.rank !== after?.rank || before?.score !== after?.score);
}

/** What publishing the set would change, as far as its submissions have been judged on it. */
export async function getPreview(core: Core, viewer: Viewer, id: number): Promise<PreviewView> {
  const manager = await requireSetManager(core.db, viewer, id);
  const { set, testSet } = await findPrepared(core, id);
  const rows = await core.db.$queryRaw<
    (PreviewView['submissions'][number] & { status: string | null; scope: Scope; managed: boolean | null })[]
  >`
    SELECT s.id, u.name AS "user", next.status::text, s.scope::text, ${isManagedBy(manager)} AS managed,
      jsonb_build_object('verdict', present.verdict, 'score', trim_scale(present.score)::text) AS before,
      jsonb_build_object('verdict', next.verdict, 'score', trim_scale(next.score)::text) AS after
    FROM ${JUDGEABLE} JOIN "User" u ON u.id = s."userId" JOIN "Attempt" present ON present.id = s."currentAttemptId"
    LEFT JOIN LATERAL (
      SELECT status, verdict, score FROM "Attempt" a
      WHERE a."submissionId" = s.id AND a."testSetId" = ${id} AND a.scope = s.scope ORDER BY a.id DESC LIMIT 1
    ) AS next ON true
    WHERE s."problemId" = ${set.problemId} ORDER BY present.verdict IS NOT DISTINCT FROM next.verdict, s.id`;
  const present = await loadDefinition(core, set.problem.publishedTestSetId ?? id);
  for (const { before, after, scope } of rows)
    [before.partial, after.partial] = [isPartial(before, present, scope), isPartial(after, testSet, scope)];
  const done = rows.filter(({ status }) => status === 'done');
  const changed = done.filter(({ before, after }) => before.verdict !== after.verdict || before.score !== after.score);

  // Other organisers' contests may have the problem too. Their results are counted, but not listed.
  const listed = changed.filter(({ managed }) => managed).slice(0, LISTED);
  const ranks = rows.length > 0 && done.length === rows.length ? await changedRanks(core, manager, set) : [];
  return {
    total: rows.length,
    done: done.length,
    waiting: rows.filter(({ status }) => status === 'queued' || status === 'judging').length,
    changedSubmissions: changed.length,
    submissions: listed.map(({ id, user, before, after }) => ({ id, user, before, after })),
    changedRanks: ranks.length,
    ranks: ranks.slice(0, LISTED),
  };
}
