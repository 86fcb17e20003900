/** The list of problems on a site that has 2,000, beside one that has 14. */
import { rebuildStandings } from '@podium/core';
import type { TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { Crowd } from './crowd.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';

const [FEW, MANY] = [14, 2000];
const USERS = 5;
const TAGS = 40;
const READS_A_ROUND = 40;
const [WARM_UP, ROUNDS] = [5, 11];
const GUEST = 'podium_session=guest.of-the-benchmark';

/** Each problem has two tags. Each user has solved every third, and the last has a word that no other has. */
async function seed(core: TestCore, problems: number): Promise<void> {
  const { db } = core;
  const model = await addTinyProblem(core, 'model', await tinyTestSet(core, sumTests(1)));
  const source = JSON.stringify(await core.blobs.put('print(1)\n'));
  await db.$transaction([
    db.$executeRaw`
      INSERT INTO "User" (name, "nameKey") SELECT 'user' || n, 'user' || n FROM generate_series(1, ${USERS}::int) n`,
    db.$executeRaw`
      INSERT INTO "Problem" (slug, title, source, statement, tags)
      SELECT 'task-' || n, CASE n WHEN ${problems}::int THEN 'Needle' ELSE 'Task ' || md5(n::text) END, 'Round ' || n / 8,
        statement, ARRAY['topic ' || n % ${TAGS}::int, 'level ' || n % 3]
      FROM "Problem", generate_series(2, ${problems}::int) n ORDER BY n`,
    db.$executeRaw`
      INSERT INTO "TestSet" ("problemId", version, origin, recipe, definition, status, lane, "publishedAt")
      SELECT p.id, 1, origin, recipe, definition, status, lane, now() FROM "Problem" p, "TestSet" t
      WHERE t.id = ${model} AND p.id <> t."problemId"`,
    db.$executeRaw`UPDATE "Problem" p SET "publishedTestSetId" = t.id FROM "TestSet" t WHERE t."problemId" = p.id`,
    db.$executeRaw`
      INSERT INTO "Submission" ("problemId", "userId", language, source)
      SELECT p.id, u.id, 'python', ${source}::jsonb FROM "User" u, "Problem" p
      WHERE u.role = 'contestant' AND (p.id + u.id) % 3 = 0`,
    db.$executeRaw`
      INSERT INTO "Attempt" ("testSetId", "submissionId", status, lane, verdict, score)
      SELECT p."publishedTestSetId", s.id, 'done', 'live', 'AC', 100
      FROM "Submission" s JOIN "Problem" p ON p.id = s."problemId"`,
    db.$executeRaw`UPDATE "Submission" s SET "currentAttemptId" = a.id FROM "Attempt" a WHERE a."submissionId" = s.id`,
  ]);
  await rebuildStandings(core);
  await db.$executeRaw`VACUUM ANALYZE`;
}

interface Case {
  figure: string;
  path: string;
  loggedIn?: boolean;
  /** Something changes before each read, as while submissions are judged, so that no whole answer can be kept. */
  busy?: boolean;
  atMost: number;
}

/** A full page has 50 rows where the small site has 14, so most cases ask both for the same number. */
const CASES: Case[] = [
  { figure: 'The first page, 2,000 problems / 14, for a visitor', path: '/problems', atMost: 1.5 },
  { figure: '  the home page', path: '/', atMost: 1.5 },
  { figure: '  logged in', path: '/problems', loggedIn: true, atMost: 2 },
  { figure: '  logged in, 14 rows', path: '/problems?limit=14', loggedIn: true, atMost: 1.5 },
  {
    figure: '  logged in, 14 rows, after a change',
    path: '/problems?limit=14',
    loggedIn: true,
    busy: true,
    atMost: 1.5,
  },
  { figure: '  the API, 14 rows', path: '/api/v1/problems?limit=14', atMost: 1.5 },
  {
    figure: 'A search that finds only the last, after a change',
    path: '/problems?search=needle',
    busy: true,
    atMost: 1.5,
  },
  { figure: '  logged in', path: '/problems?search=needle', loggedIn: true, atMost: 1.5 },
  {
    figure: 'Unsolved, with a tag, by title, 3 rows',
    path: '/problems?solved=false&tag=level+0&sort=title&limit=3',
    loggedIn: true,
    atMost: 1.5,
  },
  { figure: 'By entrants, 14 rows', path: '/problems?sort=entrants&limit=14', loggedIn: true, atMost: 1.5 },
];

async function compare(
  sites: Record<'many' | 'few', Crowd>,
  { figure, path, loggedIn, busy, atMost }: Case,
): Promise<Row> {
  const time = (crowd: Crowd) => async (): Promise<number> => {
    let total = 0;
    for (let count = 0; count < READS_A_ROUND; count++) {
      if (busy) await crowd.core.db.$executeRaw`INSERT INTO changes (subject) VALUES ('workers')`;
      total += await milliseconds(() => (loggedIn ? crowd.read(path) : crowd.browsers.read(path, GUEST)));
    }
    return total / READS_A_ROUND;
  };
  const sides = { many: time(sites.many), few: time(sites.few) };
  await interleave(WARM_UP, sides);
  const { many, few } = await interleave(ROUNDS, sides);
  return ratioRow(figure, many, few, { atMost });
}

export function suite(): Promise<Row[]> {
  return Crowd.use(MANY, seed, (many) =>
    Crowd.use(FEW, seed, async (few) => {
      const rows: Row[] = [];
      for (const one of CASES) rows.push(await compare({ many, few }, one));
      return rows;
    }),
  );
}
