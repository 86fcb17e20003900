import { VERDICTS } from '@podium/judge';
import { z } from 'zod';
import { addMissingAttempts, JUDGEABLE } from '../attempts/add.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { inTransaction } from '../database.ts';
import { scoreField } from '../fields.ts';
import { findProblem, publishedSetOf } from '../problems/access.ts';
import { boardShownFor, practiceBoard } from '../standings/board.ts';
import { loadBoards } from '../standings/live-board.ts';
import type { Row } from '../standings/ranking.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { lockProblem } from './drafts.ts';
import { findPrepared, nameOf } from './stored.ts';

const LISTED = 200;

const outcome = z.object({ verdict: z.enum(VERDICTS).nullable(), score: scoreField.nullable() });
const place = z.object({ rank: z.number(), score: scoreField }).nullable();

export const previewView = z.object({
  total: z.number().describe("The problem's submissions."),
  done: z.number().describe('Those that have a result on this set.'),
  waiting: z.number().describe('Those that are being judged on it.'),
  changedSubmissions: z.number(),
  submissions: z
    .array(z.object({ id: z.number(), user: z.string(), before: outcome, after: outcome }))
    .describe(`The first ${LISTED} whose verdict or score would change, verdicts first.`),
  changedRanks: z.number(),
  ranks: z
    .array(z.object({ user: z.string(), before: place, after: place }))
    .describe(`The first ${LISTED} rows of the leaderboard that would change. Empty until all are judged.`),
});

export type PreviewView = z.infer<typeof previewView>;

/** Judges the problem's submissions on a set that is not published. Publishing it later uses these results. */
export async function startPreview(core: Core, viewer: Viewer, id: number): Promise<void> {
  const admin = requireAdmin(viewer);
  const { set } = await findPrepared(core, id);
  const work = await inTransaction(core.db, async (transaction) => {
    await lockProblem(transaction, set.problemId);
    await recordAction(transaction, admin, 'previewed a test set', nameOf(set));
    return addMissingAttempts(transaction, set.problemId, id);
  });
  await core.queue.send(work);
}

function placeOf(row: Row | undefined): z.infer<typeof place> {
  return row ? { rank: row.rank, score: row.score } : null;
}

/** What publishing the set would change, as far as its submissions have been judged on it. */
export async function getPreview(core: Core, viewer: Viewer, id: number): Promise<PreviewView> {
  const admin = requireAdmin(viewer);
  const { set, testSet } = await findPrepared(core, id);
  const rows = await core.db.$queryRaw<(PreviewView['submissions'][number] & { status: string | null })[]>`
    SELECT s.id, u.name AS "user", next.status::text,
      jsonb_build_object('verdict', present.verdict, 'score', trim_scale(present.score)::text) AS before,
      jsonb_build_object('verdict', next.verdict, 'score', trim_scale(next.score)::text) AS after
    FROM ${JUDGEABLE} JOIN "User" u ON u.id = s."userId" JOIN "Attempt" present ON present.id = s."currentAttemptId"
    LEFT JOIN LATERAL (
      SELECT status, verdict, score FROM "Attempt" a
      WHERE a."submissionId" = s.id AND a."testSetId" = ${id} AND a.scope = s.scope ORDER BY a.id DESC LIMIT 1
    ) AS next ON true
    WHERE s."problemId" = ${set.problemId} ORDER BY present.verdict IS NOT DISTINCT FROM next.verdict, s.id`;
  const done = rows.filter(({ status }) => status === 'done');
  const changed = done.filter(({ before, after }) => before.verdict !== after.verdict || before.score !== after.score);

  let ranks: PreviewView['ranks'] = [];
  if (rows.length > 0 && done.length === rows.length) {
    const problem = await findProblem(core, admin, set.problem.slug);
    const shown =
      (await boardShownFor(core, problem)) ?? (await practiceBoard(core, problem.id, publishedSetOf(problem)));
    const [before, after] = (await loadBoards(core, [shown, { ...shown, testSetId: id, testSet }])).map(
      ({ ranking }) => ranking,
    );
    ranks = [...after.rows, ...before.rows.filter(({ userId }) => !after.byUser.has(userId))]
      .map(({ userId, user }) => ({
        user,
        before: placeOf(before.byUser.get(userId)),
        after: placeOf(after.byUser.get(userId)),
      }))
      .filter(({ before, after }) => before?.rank !== after?.rank || before?.score !== after?.score);
  }
  return {
    total: rows.length,
    done: done.length,
    waiting: rows.filter(({ status }) => status === 'queued' || status === 'judging').length,
    changedSubmissions: changed.length,
    submissions: changed.slice(0, LISTED).map(({ status: _, ...row }) => row),
    changedRanks: ranks.length,
    ranks: ranks.slice(0, LISTED),
  };
}
