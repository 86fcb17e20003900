/** How far the judging of a contest has come. */
import type { Contest } from '@podium/prisma';
import { phaseOf } from '../contests/phases.ts';
import type { Database } from '../database.ts';

export interface FinalRunProgress {
  total: number;
  done: number;
  errors: number;
}

/** By each finalist's newest attempt on the final tests. */
export async function finalRunProgress(db: Database, contestId: number): Promise<FinalRunProgress> {
  const [progress] = await db.$queryRaw<FinalRunProgress[]>`
    SELECT count(*)::int AS total, count(*) FILTER (WHERE a.status = 'done')::int AS done,
      count(*) FILTER (WHERE a.verdict = 'JE')::int AS errors
    FROM "Submission" s JOIN "Entrant" e ON e.id = s."entrantId" JOIN "Attempt" present ON present.id = s."currentAttemptId"
    LEFT JOIN LATERAL (
      SELECT status, verdict FROM "Attempt"
      WHERE "submissionId" = s.id AND scope = 'final' AND "testSetId" = present."testSetId" ORDER BY id DESC LIMIT 1
    ) AS a ON true
    WHERE s."contestId" = ${contestId} AND s.finalist AND NOT e.virtual`;
  return progress;
}

/** Why the contest's own submissions are not yet settled; null if they are. */
export async function unsettled(db: Database, contest: Contest): Promise<string | null> {
  if (phaseOf(contest) === 'published') return 'The results are already published.';
  if (phaseOf(contest) !== 'ended') return 'The contest has not ended.';
  const mayEndLater = [{ endsAt: { not: null } }, { extraMinutes: { gt: 0 } }];
  const entrants = await db.entrant.findMany({ where: { contestId: contest.id, OR: mayEndLater } });
  const late = entrants.find((entrant) => phaseOf(contest, entrant) !== 'ended');
  if (late) return `The contest has not ended for ${late.name}.`;
  const pending = await db.submission.count({
    where: { contestId: contest.id, currentAttempt: { status: { not: 'done' } } },
  });
  return pending > 0 ? `${pending} of the contest's submissions are still being judged.` : null;
}

/** Its submissions whose verdict is JE. They have no result, so results made now may leave an entrant short. */
export function countJudgeErrors(db: Database, contestId: number): Promise<number> {
  return db.submission.count({ where: { contestId, ignored: false, currentAttempt: { verdict: 'JE' } } });
}
