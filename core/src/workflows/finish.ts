import type { Evaluation, TestResult } from '@podium/judge';
import { type ContestRule, Prisma, type Scope } from '@podium/prisma';
import { noteChange } from '../changes.ts';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import { notify, type Topic } from '../events.ts';
import { storable, storableJson } from '../fields.ts';
import type { Job } from '../jobs.ts';
import { lock } from '../locks.ts';
import { type Claim, spendClaim } from '../queue/claims.ts';
import { boardOf } from '../standings/board.ts';
import { refreshCells } from '../standings/cells.ts';
import { promoteBacklog } from '../submissions/add-attempts.ts';
import { storeResults } from '../submissions/progress.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { showRejudgedSets } from './switch-test-set.ts';

/** Whose an attempt is. A solution of the jury's has no submission, user or entrant. */
interface Owner {
  testSetId: number;
  problemId: number;
  scope: Scope;
  lane: string;
  done: boolean;
  submissionId: number | null;
  userId: number | null;
  entrantId: number | null;
  contest: {
    id: number;
    rule: ContestRule;
    published: boolean;
    assignment: boolean;
    /** Whether the submission came after the freeze. */
    frozen: boolean;
    shownTestSetId: number;
  } | null;
}

async function readOwner(db: Database, attemptId: number): Promise<Owner | undefined> {
  const [owner] = await db.$queryRaw<Owner[]>`
    SELECT a."testSetId", t."problemId", a.scope::text, a.lane, a.status = 'done' AS done, a."submissionId", s."userId",
      s."entrantId", (
        SELECT jsonb_build_object(
          'id', c.id, 'rule', c.rule, 'published', c."publishedAt" IS NOT NULL,
          'assignment', c."groupId" IS NOT NULL, 'frozen', coalesce(s."createdAt" >= c."freezesAt", false),
          'shownTestSetId', coalesce(part."testSetId", p."publishedTestSetId")
        )
        FROM "Contest" c JOIN "ContestProblem" part ON part."contestId" = c.id JOIN "Problem" p ON p.id = part."problemId"
        WHERE c.id = s."contestId" AND p.id = s."problemId"
      ) AS contest
    FROM "Attempt" a JOIN "TestSet" t ON t.id = a."testSetId" LEFT JOIN "Submission" s ON s.id = a."submissionId"
    WHERE a.id = ${attemptId}`;
  return owner;
}

function isPractice({ contest, scope }: Owner): boolean {
  return scope === 'all' && (contest === null || (contest.published && !contest.assignment));
}

/** Anyone may follow a problem or a contest, so those hear nothing of a result that is private: not even its time. */
function topicsOf(owner: Owner): Topic[] {
  const { testSetId, problemId, scope, submissionId, contest } = owner;
  const shown = contest?.shownTestSetId === testSetId && (contest.published || (!contest.frozen && scope !== 'final'));
  const topics: (Topic | false)[] = [
    `test-set:${testSetId}`,
    submissionId !== null && `submission:${submissionId}`,
    (isPractice(owner) || (shown && scope === 'provisional')) && `problem:${problemId}`,
    contest !== null && `${shown ? 'contest' : 'contest-results'}:${contest.id}`,
  ];
  return topics.filter((topic) => topic !== false);
}

function most(results: TestResult[], figure: 'timeMs' | 'memoryKiB'): number | null {
  return results.length === 0 ? null : Math.round(results.reduce((peak, result) => Math.max(peak, result[figure]), 0));
}

function columnsOf({ verdict, score, groups, compileMessage, tests }: Evaluation): Prisma.Sql {
  return Prisma.sql`
    verdict = ${verdict}::"Verdict", score = ${score}::numeric, "finishedAt" = clock_timestamp(),
    groups = ${JSON.stringify(storableJson(groups))}::jsonb, "compileMessage" = ${storable(compileMessage)},
    "timeMs" = ${most(tests, 'timeMs')}, "memoryKiB" = ${most(tests, 'memoryKiB')}`;
}

async function refreshOwnCells(core: Core, transaction: Database, owner: Owner): Promise<void> {
  const { testSetId, problemId, scope, lane, userId, entrantId, contest } = owner;
  if (userId === null) return noteChange(transaction, `marks:${testSetId}`);
  if (lane === 'rejudge' || lane === 'suspect') await noteChange(transaction, `rejudging:${problemId}`);
  if (isPractice(owner)) await refreshCells(transaction, await boardOf(core, owner, null, scope, transaction), userId);
  if (entrantId === null) return;
  await refreshCells(transaction, await boardOf(core, owner, contest, scope, transaction), entrantId);
}

/**
 * Stores the result and the cells that follow from it, in one transaction. `reported` is how many of the tests are
 * stored already. False if the claim was lost, in which case nothing has changed.
 */
export async function finishAttempt(core: Core, claim: Claim, evaluation: Evaluation, reported = 0): Promise<boolean> {
  const before = await readOwner(core.db, claim.id);
  if (!before) return false;
  const { testSetId, problemId, userId, entrantId } = before;
  const testSet = await loadDefinition(core, testSetId);
  const owner = await inTransaction(core.db, async (transaction) => {
    await lock(transaction, { problem: problemId, user: userId, entrant: entrantId }, { shared: 'problem' });
    await storeResults(transaction, claim, testSet, evaluation.tests.slice(reported));
    if (!(await spendClaim(transaction, claim, columnsOf(evaluation)))) return null;
    // The contest may have been published, or reopened, before the lock was had.
    const owner = (before.contest && (await readOwner(transaction, claim.id))) ?? before;
    await refreshOwnCells(core, transaction, owner);
    return owner;
  });
  // Afterwards, because transactions that notify take turns from their commit until it is on the disk.
  if (owner || before.done) await notify(core.db, topicsOf(owner ?? before));
  if (!owner) return false;
  if (userId !== null) await core.queue.send(await promoteBacklog(core.db, userId));
  if (owner.contest && !owner.contest.published && owner.contest.shownTestSetId !== testSetId)
    await showRejudgedSets(core);
  return true;
}

/** For a job that is delivered again: its last worker may have died between storing the result and telling of it. */
export async function retellResult(core: Core, { kind, id }: Job): Promise<void> {
  const owner = kind === 'Attempt' ? await readOwner(core.db, id) : undefined;
  if (owner?.done) await notify(core.db, topicsOf(owner));
}
