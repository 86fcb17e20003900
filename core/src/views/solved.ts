import type { Scope } from '@podium/prisma';
import { loadCatalogue } from '../contests/catalogue.ts';
import type { Core } from '../core.ts';
import { among } from '../database.ts';
import { isPartial } from '../submissions/counted.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import type { Account } from '../viewer.ts';
import { untilAnyChange } from './recent.ts';

interface Accepted {
  problemId: number;
  testSetId: number;
  scope: Scope;
  score: string | null;
  inOpenContest: boolean;
}

/**
 * The user's counted results that are accepted, on published sets. A final run's are secret, and are left out. Outputs
 * add up over several submissions, so there the practice cell counts as a result too.
 */
function readAccepted({ db }: Core, userId: number, problemIds: number[] | null): Promise<Accepted[]> {
  return db.$queryRaw<Accepted[]>`
    SELECT DISTINCT s."problemId", p."publishedTestSetId" AS "testSetId", result.scope::text, result.score,
      c.id IS NOT NULL AND c."publishedAt" IS NULL AS "inOpenContest"
    FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId" LEFT JOIN "Contest" c ON c.id = s."contestId",
    LATERAL (
      (
        SELECT DISTINCT ON (scope) scope, verdict, trim_scale(score)::text AS score FROM "Attempt"
        WHERE "submissionId" = s.id AND "testSetId" = p."publishedTestSetId" AND scope <> 'final' AND verdict <> 'JE'
        ORDER BY scope, id DESC
      ) UNION ALL
      SELECT scope, 'AC', value ->> 'score' FROM "Cell"
      WHERE s.outputs IS NOT NULL AND s."contestId" IS NULL
        AND "testSetId" = p."publishedTestSetId" AND "contestId" = 0 AND scope = 'all' AND "entrantId" = s."userId"
    ) AS result
    WHERE s."userId" = ${userId} AND NOT s.ignored AND ${among('s."problemId"', problemIds)} AND result.verdict = 'AC'`;
}

/**
 * Which of those problems, or of all, the user has solved, in practice or in any contest. It is for their eyes alone.
 * While a contest holds a problem, older results would tell of its hidden tests, so they do not count.
 */
export function findSolved(core: Core, user: Account, problemIds: number[] | null): Promise<Set<number>> {
  return untilAnyChange(core, `solved ${user.id} ${problemIds}`, async () => {
    const { problemsById } = await loadCatalogue(core);
    const solved = new Set<number>();
    for (const { problemId, testSetId, scope, score, inOpenContest } of await readAccepted(core, user.id, problemIds)) {
      if (solved.has(problemId) || (problemsById.get(problemId)?.held && !inOpenContest)) continue;
      if (!isPartial({ verdict: 'AC', score }, await loadDefinition(core, testSetId), scope)) solved.add(problemId);
    }
    return solved;
  });
}

/** The problems to which the user has submitted. */
export async function findTried(core: Core, { id }: Account): Promise<Set<number>> {
  const rows = await core.db.submission.groupBy({ by: ['problemId'], where: { userId: id } });
  return new Set(rows.map(({ problemId }) => problemId));
}
