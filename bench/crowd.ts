import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Agent, get, type IncomingMessage } from 'node:http';
import { type Account, openSession, rebuildStandings } from '@podium/core';
import type { Random } from '../checkers/kit/random.ts';
import { dictate, submitDictated } from '../core/test/dictated.ts';
import { openTestCore, type TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { type PodiumProcess, startPodium } from '../test/podium-process.ts';

export const TESTS = 100;
export const CHALLENGE = 'challenge';
/** They give the overall board, and the lists, more than one problem to deal with. */
const EXACT_PROBLEMS = ['first', 'second', 'third'];
/** The stored raw scores lie between this and twice this. */
export const LEAST_SCORE = 1_000_000;

/** Every user has one judged submission to each problem. Judging a million tests would take hours, so rows are written. */
async function seed(core: TestCore, entrants: number): Promise<void> {
  const rules = { kind: 'challenge', objective: 'min', ranking: 'relative' } as const;
  await addTinyProblem(core, CHALLENGE, await tinyTestSet(core, sumTests(TESTS).slice(1), rules));
  for (const slug of EXACT_PROBLEMS) await addTinyProblem(core, slug, await tinyTestSet(core, sumTests(1).slice(1)));
  const source = JSON.stringify(await core.blobs.put('print(1)\n'));
  const { db } = core;
  await db.$transaction(
    [
      // The rows are consistent, and checking each one's keys would take most of the suite's time.
      db.$executeRaw`SET LOCAL session_replication_role = replica`,
      db.$executeRaw`
        INSERT INTO "User" (name, "nameKey") SELECT 'user' || n, 'user' || n FROM generate_series(1, ${entrants}::int) n`,
      db.$executeRaw`
        INSERT INTO "Submission" ("problemId", "userId", language, source, "createdAt", "currentAttemptId")
        SELECT p.id, u.id, 'python', ${source}::jsonb, now() - (${entrants}::int - u.id) * interval '1 second',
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
    ],
    { timeout: 600_000 },
  );
  await db.$executeRaw`VACUUM ANALYZE`;
  await rebuildStandings(core);
  await db.$executeRaw`VACUUM ANALYZE "Cell"`;
}

/** A site with a database and a `podium web` of its own, read as one logged-in entrant. */
export class Crowd {
  readonly core: TestCore;
  readonly entrants: number;
  private readonly agent = new Agent({ keepAlive: true });
  private web: PodiumProcess | undefined;
  private url = '';
  private cookie = '';

  private constructor(core: TestCore, entrants: number) {
    this.core = core;
    this.entrants = entrants;
  }

  static async use<Result>(entrants: number, work: (crowd: Crowd) => Promise<Result>): Promise<Result> {
    const crowd = new Crowd(await openTestCore(), entrants);
    try {
      await seed(crowd.core, entrants);
      const { databaseUrl: DATABASE_URL, dataDir } = crowd.core.settings;
      crowd.web = startPodium(['web', '--port', '0', '--data', dataDir], { DATABASE_URL });
      crowd.url = await crowd.web.serving();
      crowd.cookie = `podium_session=${(await openSession(crowd.core, await crowd.user(1))).secret}`;
      return await work(crowd);
    } finally {
      crowd.agent.destroy();
      await crowd.web?.signal('SIGTERM');
      await crowd.core.close();
    }
  }

  user(number: number): Promise<Account> {
    return this.core.db.user.findUniqueOrThrow({ where: { nameKey: `user${number}` } });
  }

  async open(path: string, headers: Record<string, string> = {}): Promise<IncomingMessage> {
    const request = get(this.url + path, { agent: this.agent, headers: { cookie: this.cookie, ...headers } });
    const [response] = await once(request, 'response');
    assert.equal(response.statusCode, 200, path);
    return response;
  }

  /** To the last byte, compressed as for a browser. */
  async read(path: string): Promise<void> {
    await once((await this.open(path, { 'accept-encoding': 'gzip' })).resume(), 'end');
  }

  /** Submits for a random entrant. Returns its id, and how to finish it as a worker does, with those raw scores. */
  async submit(random: Random, scores: number[]): Promise<{ id: number; finish(): Promise<void> }> {
    const id = await submitDictated(this.core, await this.user(random.int(2, this.entrants)), CHALLENGE, scores);
    const attempt = await this.core.db.attempt.findFirstOrThrow({ where: { submissionId: id }, select: { id: true } });
    return { id, finish: () => dictate(this.core, attempt.id, () => scores) };
  }
}
