import { Exact } from '@podium/judge';
import { type Contest, Prisma } from '@podium/prisma';
import { AS_WORK } from '../attempts/add.ts';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import type { QueuedWork } from '../queue/lanes.ts';
import { Refusal } from '../refusal.ts';
import type { Board } from '../standings/board.ts';
import { rateSubmissions } from '../standings/history.ts';
import { loadBoard } from '../standings/live-board.ts';
import { isBetter } from '../standings/ratio.ts';
import { countedAttempts } from '../standings/refresh.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { findContest, phaseOf } from './access.ts';
import { contestBoards } from './boards.ts';
import { lockContest } from './revision.ts';

const EVERY = Prisma.sql`true`;

/** Each entrant's newest final attempt on each problem, as `a`. */
function finalAttempts(contestId: number): Prisma.Sql {
  return Prisma.sql`(
    SELECT DISTINCT ON (s."problemId", s."userId") a.*
    FROM "Submission" s JOIN "Attempt" a ON a."submissionId" = s.id AND a.scope = 'final'
    JOIN "Problem" p ON p.id = s."problemId"
    JOIN "ContestProblem" part ON part."contestId" = s."contestId" AND part."problemId" = p.id
    WHERE s."contestId" = ${contestId} AND a."testSetId" = coalesce(part."testSetId", p."publishedTestSetId")
    ORDER BY s."problemId", s."userId", a.id DESC
  ) AS a`;
}

export async function finalRunProgress(
  db: Database,
  contestId: number,
): Promise<{ total: number; done: number; errors: number }> {
  const [progress] = await db.$queryRaw<{ total: number; done: number; errors: number }[]>`
    SELECT count(*)::int AS total, count(*) FILTER (WHERE status = 'done')::int AS done,
      count(*) FILTER (WHERE verdict = 'JE')::int AS errors
    FROM ${finalAttempts(contestId)}`;
  return progress;
}

/** Why the contest's own submissions are not yet settled; null if they are. */
export async function unsettled(db: Database, contest: Contest): Promise<string | null> {
  if (phaseOf(contest) === 'published') return 'The results are already published.';
  if (phaseOf(contest) !== 'ended') return 'The contest has not ended.';
  const pending = await db.submission.count({
    where: { contestId: contest.id, currentAttempt: { status: { not: 'done' } } },
  });
  return pending > 0 ? `${pending} of the contest's submissions are still being judged.` : null;
}

/** Its submissions whose verdict is JE. They have no result, so results made now may leave an entrant short. */
export function countJudgeErrors(db: Database, contestId: number): Promise<number> {
  return db.submission.count({ where: { contestId, currentAttempt: { verdict: 'JE' } } });
}

/** The id of each entrant's chosen submission on a provisional board. */
async function chooseSubmissions(core: Core, { finalChoice }: Contest, board: Board): Promise<number[]> {
  if (finalChoice === 'last') {
    const rows = await core.db.$queryRaw<{ id: number }[]>`
      SELECT max("submissionId") AS id FROM (${countedAttempts(board, EVERY)}) AS counted
      WHERE verdict <> 'CE' GROUP BY "userId"`;
    return rows.map(({ id }) => id);
  }
  const live = await loadBoard(core, board);
  const chosen = new Map<number, { submissionId: number; score: string }>();
  for (const rated of await rateSubmissions(core, live, EVERY)) {
    const held = chosen.get(rated.userId);
    const takes =
      finalChoice === 'best'
        ? !held || isBetter(rated.score, held.score, live.objective)
        : new Exact(rated.score).gt(0);
    if (takes) chosen.set(rated.userId, rated);
  }
  return [...chosen.values()].map(({ submissionId }) => submissionId);
}

/** Judges each entrant's chosen submissions on the final tests. Run again, it judges only what has changed or failed. */
export async function startFinalRun(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const admin = requireAdmin(viewer);
  const contest = await findContest(core.db, slug);
  if (contest.rule !== 'challenge') throw new Refusal('conflict', 'Only a challenge contest has a final run.');
  const obstacle = await unsettled(core.db, contest);
  if (obstacle !== null) throw new Refusal('conflict', obstacle);
  const parts = await contestBoards(core, contest, 'provisional');
  const choices = await Promise.all(parts.map(({ board }) => chooseSubmissions(core, contest, board)));

  const work = await inTransaction(core.db, async (transaction) => {
    const locked = await lockContest(transaction, contest.id);
    if (locked.revision !== contest.revision + 1 || (await unsettled(transaction, locked)) !== null) {
      throw new Refusal('conflict', 'The contest changed just now. Try again.');
    }
    await transaction.contest.update({ where: { id: contest.id }, data: { finalRunAt: new Date() } });
    await recordAction(transaction, admin, 'started a final run', slug);
    const added: QueuedWork[][] = [];
    for (const [index, { board }] of parts.entries()) {
      added.push(
        await transaction.$queryRaw`
        INSERT INTO "Attempt" ("testSetId", "submissionId", scope, lane)
        SELECT ${board.testSetId}, chosen, 'final', 'rejudge' FROM unnest(${choices[index]}::int[]) AS chosen
        WHERE chosen NOT IN (SELECT "submissionId" FROM ${finalAttempts(contest.id)} WHERE verdict IS DISTINCT FROM 'JE')
        ORDER BY chosen RETURNING ${AS_WORK}`,
      );
    }
    return added.flat();
  });
  await core.queue.send(work);
}
