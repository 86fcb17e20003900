/** Large sites for the benchmarks. Judging so much would take hours, so their rows are written. */
import { contestInput, createContest, rebuildStandings } from '@podium/core';
import type { Prisma } from '@podium/prisma';
import { minutesFromNow } from '../core/test/contest-clock.ts';
import type { TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';

export const TESTS = 100;
export const CHALLENGE = 'challenge';
/** They give the overall board, and the lists, more than one problem to deal with. */
const EXACT_PROBLEMS = ['first', 'second', 'third'];
/** The stored raw scores lie between this and twice this. */
export const LEAST_SCORE = 1_000_000;

export const CONTEST = 'round';
export const CONTEST_PROBLEMS = ['a', 'b', 'c', 'd', 'e'];
export const SUBMISSIONS_PER_ENTRANT = 2 * CONTEST_PROBLEMS.length;

/** Adds `user1` and so on, and then the rest. */
async function write(core: TestCore, users: number, statements: Prisma.PrismaPromise<number>[]): Promise<void> {
  const { db } = core;
  await db.$transaction(
    [
      // The rows are consistent, and checking each one's keys would take most of the suite's time.
      db.$executeRaw`SET LOCAL session_replication_role = replica`,
      db.$executeRaw`
        INSERT INTO "User" (name, "nameKey") SELECT 'user' || n, 'user' || n FROM generate_series(1, ${users}::int) n`,
      ...statements,
    ],
    { timeout: 600_000 },
  );
  await db.$executeRaw`VACUUM ANALYZE`;
  await rebuildStandings(core);
  await db.$executeRaw`VACUUM ANALYZE "Cell"`;
}

/** Every user has one judged submission to a relatively ranked challenge, and to each of three exact problems. */
export async function seedPractice(core: TestCore, users: number): Promise<void> {
  const rules = { kind: 'challenge', objective: 'min', ranking: 'relative' } as const;
  await addTinyProblem(core, CHALLENGE, await tinyTestSet(core, sumTests(TESTS).slice(1), rules));
  for (const slug of EXACT_PROBLEMS) await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(1).slice(1)));
  const source = JSON.stringify(await core.blobs.put('print(1)\n'));
  const { db } = core;
  await write(core, users, [
    db.$executeRaw`
      INSERT INTO "Submission" ("problemId", "userId", language, source, "createdAt", "currentAttemptId")
      SELECT p.id, u.id, 'python', ${source}::jsonb, now() - (${users}::int - u.id) * interval '1 second',
        nextval('"Attempt_id_seq"')
      FROM "User" u, "Problem" p WHERE u.role = 'contestant' ORDER BY u.id, p.id`,
    db.$executeRaw`
      INSERT INTO "Attempt" (id, "testSetId", "submissionId", status, lane, verdict, score)
      SELECT s."currentAttemptId", p."publishedTestSetId", s.id, 'done', 'live', 'AC', 1 + abs(hashint4(s.id) % 100)
      FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId"`,
    db.$executeRaw`
      INSERT INTO "TestResult" ("attemptId", position, verdict, score, "timeMs", "memoryKiB", message, "juryMessage")
      SELECT a.id, test, 'AC', ${LEAST_SCORE}::int + abs(hashint4(a.id * 1000 + test) % ${LEAST_SCORE}::int), 1, 1, '', ''
      FROM "Attempt" a JOIN "Problem" p ON p."publishedTestSetId" = a."testSetId",
        generate_series(0, CASE WHEN p.slug = ${CHALLENGE} THEN ${TESTS - 1}::int ELSE 0 END) test`,
  ]);
}

/** A running contest of five problems of four tests, in which every entrant has sent two submissions to each. */
export async function seedContest(core: TestCore, entrants: number, rule: 'icpc' | 'ioi'): Promise<void> {
  for (const slug of CONTEST_PROBLEMS) await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(4)));
  const times = { startsAt: minutesFromNow(-240), endsAt: minutesFromNow(600) };
  await createContest(
    core,
    core.admin,
    contestInput.parse({ slug: CONTEST, title: 'A round', rule, problems: CONTEST_PROBLEMS, ...times }),
  );
  const source = JSON.stringify(await core.blobs.put('print(1)\n'));
  const { db } = core;
  await write(core, entrants, [
    db.$executeRaw`
      INSERT INTO "Entrant" (id, "contestId", name, "nameKey")
      SELECT u.id, c.id, u.name, u."nameKey" FROM "User" u, "Contest" c WHERE u.role = 'contestant'`,
    db.$executeRaw`SELECT setval('"Entrant_id_seq"', max(id)) FROM "Entrant"`,
    db.$executeRaw`INSERT INTO "Member" ("contestId", "userId", "entrantId") SELECT "contestId", id, id FROM "Entrant"`,
    db.$executeRaw`
      INSERT INTO "Submission" ("problemId", "userId", "contestId", "entrantId", language, source, "createdAt", "currentAttemptId")
      SELECT p.id, e.id, e."contestId", e.id, 'python', ${source}::jsonb,
        now() - (100 * earlier + abs(hashint4(e.id * 10 + p.id) % 100)) * interval '1 minute', nextval('"Attempt_id_seq"')
      FROM generate_series(1, 0, -1) AS earlier, "Entrant" e, "Problem" p ORDER BY earlier DESC`,
    db.$executeRaw`
      INSERT INTO "Attempt" (id, "testSetId", "submissionId", status, lane, verdict, score)
      SELECT s."currentAttemptId", p."publishedTestSetId", s.id, 'done', 'live',
        (CASE WHEN passes = 4 THEN 'AC' ELSE 'WA' END)::"Verdict", 25 * passes
      FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId", abs(hashint4(s.id) % 5) AS passes`,
  ]);
}
