import type { Prisma } from '@podium/prisma';
import { z } from 'zod';
import { recordAction } from '../audit.ts';
import { hasFinalRun } from '../contests/phases.ts';
import { type FullContest, lockContest } from '../contests/stored.ts';
import { findManagedContest } from '../contests/visibility.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { Refusal } from '../refusal.ts';
import { countJudgeErrors, finalRunProgress, unsettled } from '../submissions/contest-progress.ts';
import type { Viewer } from '../viewer.ts';
import { isChoiceStale } from './final-run.ts';
import { rebuildContest } from './rebuild.ts';

export const publishInput = z.object({
  despiteErrors: z
    .boolean()
    .default(false)
    .describe('Publishes although the final run met judge errors. Those submissions then have no result.'),
});

export async function obstacleTo(
  core: Core,
  db: Database,
  contest: FullContest,
  despiteErrors: boolean,
): Promise<string | null> {
  const obstacle = await unsettled(db, contest);
  if (obstacle !== null || !hasFinalRun(contest)) return obstacle;
  if (!contest.finalRunAt) return 'Start the final run first.';
  if (await isChoiceStale(core, db, contest)) {
    return 'The final run would choose other submissions now than it did. Run it again first.';
  }
  const { total, done, errors } = await finalRunProgress(db, contest.id);
  if (done < total) return `The final run has judged ${done} of ${total} submissions.`;
  if (errors === 0 || despiteErrors) return null;
  return `${errors} submissions met a judge error in the final run. Start it again to retry them, or publish without them (despiteErrors).`;
}

async function publish(core: Core, transaction: Database, { id, hidesProblems, parts }: FullContest): Promise<void> {
  await transaction.contest.update({ where: { id }, data: { publishedAt: new Date() } });
  for (const { problemId, publishedTestSetId: testSetId } of parts) {
    await transaction.contestProblem.updateMany({ where: { contestId: id, problemId }, data: { testSetId } });
    if (hidesProblems) await transaction.problem.updateMany({ where: { id: problemId }, data: { hidden: false } });
    await notify(transaction, `problem:${problemId}`);
  }
  await rebuildContest(core, transaction, id, { practice: true });
}

/** Lifts the freeze or shows the final scores, and opens the problems that the contest held. */
export async function publishContest(
  core: Core,
  viewer: Viewer,
  slug: string,
  { despiteErrors = false }: z.input<typeof publishInput> = {},
): Promise<void> {
  const {
    manager,
    contest: { id },
  } = await findManagedContest(core, viewer, slug);
  await inTransaction(core.db, async (transaction) => {
    const contest = await lockContest(transaction, id);
    const obstacle = await obstacleTo(core, transaction, contest, despiteErrors);
    if (obstacle !== null) throw new Refusal('conflict', obstacle);
    await publish(core, transaction, contest);
    const despite = despiteErrors ? ', despite judge errors' : '';
    await recordAction(transaction, manager, `published a contest's results${despite}`, slug);
  });
}

/**
 * A contest with no freeze and no final run has nothing to reveal, so it is published once it has been judged.
 * Publishing fixes its test sets, so one with judge errors waits for an admin, who may have a checker to mend.
 */
export async function publishEndedContests(core: Core): Promise<void> {
  const where = {
    publishedAt: null,
    freezesAt: null,
    OR: [{ rule: { not: 'challenge' } }, { groupId: { not: null } }],
    endsAt: { lte: new Date() },
  } satisfies Prisma.ContestWhereInput;
  const isDue = async (db: Database, id: number): Promise<boolean> => {
    const contest = await db.contest.findFirst({ where: { id, ...where } });
    return contest !== null && (await unsettled(db, contest)) === null && (await countJudgeErrors(db, id)) === 0;
  };
  for (const { id } of await core.db.contest.findMany({ where, select: { id: true } })) {
    if (!(await isDue(core.db, id))) continue;
    await inTransaction(core.db, async (transaction) => {
      const contest = await lockContest(transaction, id);
      if (await isDue(transaction, id)) await publish(core, transaction, contest);
    });
  }
}
