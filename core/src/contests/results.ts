import type { Contest } from '@podium/prisma';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { Refusal } from '../refusal.ts';
import { refreshStandings } from '../standings/refresh.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { type Account, requireAdmin, type Viewer } from '../viewer.ts';
import { findContest, partsOf } from './access.ts';
import { countJudgeErrors, finalRunProgress, unsettled } from './final-run.ts';
import { lockContest } from './revision.ts';

async function obstacleTo(db: Database, contest: Contest): Promise<string | null> {
  const obstacle = await unsettled(db, contest);
  if (obstacle !== null || contest.rule !== 'challenge') return obstacle;
  if (!contest.finalRunAt) return 'Start the final run first.';
  const { total, done, errors } = await finalRunProgress(db, contest.id);
  if (done < total) return `The final run has judged ${done} of ${total} submissions.`;
  return errors > 0 ? `${errors} submissions met a judge error in the final run. Start it again to retry them.` : null;
}

/** Puts the contest's submissions on the problems' own boards, for every test set that has judged them in full. */
async function openPractice(core: Core, transaction: Database, contestId: number): Promise<void> {
  const sets = await transaction.testSet.findMany({
    where: { attempts: { some: { scope: 'all', submission: { contestId } } } },
    select: { id: true, problemId: true },
    orderBy: { id: 'asc' },
  });
  for (const { id: testSetId, problemId } of sets) {
    const testSet = await loadDefinition(core, testSetId, transaction);
    await refreshStandings(transaction, { problemId, testSetId, testSet, scope: 'all', contestId: null });
  }
}

function publish(core: Core, contestId: number, admin: Account | null): Promise<void> {
  return inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, contestId);
    const obstacle = await obstacleTo(transaction, contest);
    if (obstacle !== null) throw new Refusal('conflict', obstacle);
    await transaction.contest.update({ where: { id: contestId }, data: { publishedAt: new Date() } });
    for (const { problemId, testSetId } of await partsOf(transaction, contestId)) {
      await transaction.contestProblem.updateMany({ where: { contestId, problemId }, data: { testSetId } });
      await transaction.problem.updateMany({ where: { id: problemId }, data: { hidden: false } });
      await notify(transaction, `problem:${problemId}`);
    }
    await openPractice(core, transaction, contestId);
    if (admin) await recordAction(transaction, admin, "published a contest's results", contest.slug);
  });
}

/** Lifts the freeze or shows the final scores, and opens the problems to everyone for practice. */
export async function publishContest(core: Core, viewer: Viewer, slug: string): Promise<void> {
  const admin = requireAdmin(viewer);
  await publish(core, (await findContest(core.db, slug)).id, admin);
}

/**
 * A contest with no freeze and no final run has nothing to reveal, so it is published once it has been judged.
 * Publishing fixes its test sets, so one with judge errors waits for an admin, who may have a checker to mend.
 */
export async function publishEndedContests(core: Core): Promise<void> {
  const where = {
    publishedAt: null,
    freezesAt: null,
    rule: { not: 'challenge' },
    endsAt: { lte: new Date() },
  } as const;
  for (const contest of await core.db.contest.findMany({ where })) {
    if ((await unsettled(core.db, contest)) !== null || (await countJudgeErrors(core.db, contest.id)) > 0) continue;
    await publish(core, contest.id, null).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
  }
}
