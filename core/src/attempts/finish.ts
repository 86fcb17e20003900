import type { Evaluation, TestResult } from '@podium/judge';
import type { Scope } from '@podium/prisma';
import { touchContest } from '../contests/revision.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify } from '../events.ts';
import { storable, storableJson } from '../fields.ts';
import { type Claim, spendClaim } from '../queue/claims.ts';
import type { Board } from '../standings/board.ts';
import { refreshStandings } from '../standings/refresh.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { promoteBacklog } from './add.ts';
import { storeResults } from './progress.ts';

interface Owner {
  testSetId: number;
  problemId: number;
  scope: Scope;
  submissionId: number | null;
  userId: number | null;
  contestId: number | null;
}

function most(results: TestResult[], figure: 'timeMs' | 'memoryKiB'): number | null {
  return results.length === 0 ? null : Math.round(results.reduce((peak, result) => Math.max(peak, result[figure]), 0));
}

/** A whole contest takes turns on its row, so nothing is done under that lock that can be done outside it. */
async function updateBoards(
  transaction: Database,
  board: Board,
  userId: number,
  contestId: number | null,
): Promise<void> {
  if (contestId === null) return refreshStandings(transaction, board, userId);
  if (board.scope !== 'all') await refreshStandings(transaction, board, userId);
  const { publishedAt } = await touchContest(transaction, contestId);
  // Until then, the problem's own board leaves the contest's submissions out.
  if (board.scope === 'all' && publishedAt) await refreshStandings(transaction, board, userId);
}

/**
 * Stores the result and the standing that follows from it, in one transaction. `reported` is how many of the tests
 * are stored already. False if the claim was lost, in which case nothing has changed.
 */
export async function finishAttempt(core: Core, claim: Claim, evaluation: Evaluation, reported = 0): Promise<boolean> {
  const [owner] = await core.db.$queryRaw<Owner[]>`
    SELECT a."testSetId", t."problemId", a.scope::text, a."submissionId", s."userId", s."contestId"
    FROM "Attempt" a JOIN "TestSet" t ON t.id = a."testSetId" LEFT JOIN "Submission" s ON s.id = a."submissionId"
    WHERE a.id = ${claim.id}`;
  if (!owner) return false;
  const { testSetId, problemId, scope, submissionId, userId, contestId } = owner;
  const testSet = await loadDefinition(core, testSetId);
  const { verdict, score, groups, compileMessage, tests } = evaluation;

  const finished = await inTransaction(core.db, async (transaction) => {
    await storeResults(transaction, claim, testSet, tests.slice(reported));
    if (!(await spendClaim(transaction, claim))) return false;
    await transaction.$executeRaw`
      UPDATE "Attempt" SET verdict = ${verdict}::"Verdict", score = ${score}::numeric, "finishedAt" = clock_timestamp(),
        groups = ${JSON.stringify(storableJson(groups))}::jsonb, "compileMessage" = ${storable(compileMessage)},
        "timeMs" = ${most(tests, 'timeMs')}, "memoryKiB" = ${most(tests, 'memoryKiB')}
      WHERE id = ${claim.id}`;
    await notify(transaction, `problem:${problemId}`, `test-set:${testSetId}`);
    if (userId === null || submissionId === null) return true;
    await notify(transaction, `submission:${submissionId}`);
    const board = { problemId, testSetId, testSet, scope, contestId: scope === 'all' ? null : contestId };
    await updateBoards(transaction, board, userId, contestId);
    return true;
  });
  if (finished && userId !== null) await core.queue.send(await promoteBacklog(core.db, userId));
  return finished;
}
