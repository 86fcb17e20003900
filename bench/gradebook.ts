/** The gradebook of 300 pupils beside that of 30. Each has sent three submissions to each of 20 assignments of 3 problems. */
import { addMembers, createGroup, newAssignmentInput, setAssignment } from '@podium/core';
import type { TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { Crowd } from './crowd.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';

const [FEW, MANY] = [30, 300];
const ASSIGNMENTS = 20;
const PROBLEMS = ['one', 'two', 'three'];
const ROUNDS = 5;
const DAY_MS = 24 * 60 * 60 * 1000;

/** The first user is the teacher. Each pupil's last submission is late. */
async function seed(core: TestCore, pupils: number): Promise<void> {
  const { db } = core;
  for (const slug of PROBLEMS) await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(4)));
  await db.$executeRaw`
    INSERT INTO "User" (name, "nameKey") SELECT 'user' || n, 'user' || n FROM generate_series(1, ${pupils + 1}::int) n`;
  const teacher = await db.user.update({ where: { nameKey: 'user1' }, data: { role: 'organiser' } });
  await createGroup(core, teacher, { slug: 'class', title: 'Class' });
  await addMembers(
    core,
    teacher,
    'class',
    Array.from({ length: pupils }, (_, index) => `user${index + 2}`),
  );
  const [startsAt, dueAt] = [5, 1].map((days) => new Date(Date.now() - days * DAY_MS).toISOString());
  for (let week = 1; week <= ASSIGNMENTS; week++) {
    const input = { slug: `week${week}`, title: `Week ${week}`, problems: PROBLEMS, startsAt, dueAt, latePercent: 10 };
    await setAssignment(core, teacher, 'class', newAssignmentInput.parse(input));
  }
  const source = JSON.stringify(await core.blobs.put('print(1)\n'));
  await db.$executeRaw`
    INSERT INTO "Submission" ("problemId", "userId", "contestId", "entrantId", language, source, "createdAt")
    SELECT "problemId", "userId", "contestId", "entrantId", 'python', ${source}::jsonb, now() - days * interval '23 hours'
    FROM "Member" JOIN "ContestProblem" USING ("contestId"), generate_series(1, 3) days ORDER BY days DESC`;
  await db.$executeRaw`
    INSERT INTO "Attempt" ("testSetId", "submissionId", status, lane, verdict, score)
    SELECT p."publishedTestSetId", s.id, 'done', 'live', 'WA', 25 * floor(random() * 4)::int
    FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId"`;
  await db.$executeRaw`UPDATE "Submission" s SET "currentAttemptId" = a.id FROM "Attempt" a WHERE a."submissionId" = s.id`;
  await db.$executeRaw`VACUUM ANALYZE`;
}

const PAGE = '/admin/groups/class/grades';

async function compare(many: Crowd, few: Crowd): Promise<Row[]> {
  const timeOf = (crowd: Crowd, path: string): Promise<number> => milliseconds(() => crowd.read(path));
  const rows = [ratioRow('The first read, 300 pupils / 30', [await timeOf(many, PAGE)], [await timeOf(few, PAGE)])];
  const add = async (figure: string, time: (crowd: Crowd) => Promise<number>, atMost: number): Promise<void> => {
    const times = await interleave(ROUNDS, { many: () => time(many), few: () => time(few) });
    rows.push(ratioRow(figure, times.many, times.few, { atMost }));
  };
  await add('The page, after that', (crowd) => timeOf(crowd, PAGE), 12);
  await add('  as CSV', (crowd) => timeOf(crowd, `${PAGE}.csv`), 12);
  const asPupil = async (crowd: Crowd): Promise<number> => {
    const cookie = await crowd.logIn(2);
    return milliseconds(() => crowd.browsers.read('/groups/class', cookie));
  };
  await add("A pupil's own page", asPupil, 2);
  return rows;
}

export function suite(): Promise<Row[]> {
  return Crowd.use(MANY, seed, (many) => Crowd.use(FEW, seed, (few) => compare(many, few)));
}
