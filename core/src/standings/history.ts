import { Prisma } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { scoreField, timeField } from '../fields.ts';
import type { Leaderboard } from './leaderboard.ts';
import type { LiveBoard } from './live-board.ts';
import type { Row } from './ranking.ts';
import { isBetter } from './ratio.ts';
import { countedAttempts, testScoresOf } from './refresh.ts';
import type { TestScores } from './test-bests.ts';

const LEADERS = 8;

export const historyView = z.object({
  items: z.array(
    z.object({
      user: z.string(),
      points: z.array(z.object({ at: timeField, score: scoreField, submissionId: z.number() })),
    }),
  ),
  next: z.null(),
});

export type HistoryView = z.infer<typeof historyView>;

export interface RatedSubmission {
  userId: number;
  submissionId: number;
  createdAt: Date;
  /** On the board's own scale. Under relative ranking, against the bests as they are now. */
  score: string;
}

/** Every scored submission on the board of those `s` that meet `condition`, oldest first. */
export async function rateSubmissions(core: Core, live: LiveBoard, condition: Prisma.Sql): Promise<RatedSubmission[]> {
  const testScores = live.relative
    ? testScoresOf(live.board, Prisma.raw('counted."attemptId"'))
    : Prisma.raw(`'[]'::jsonb`);
  const rows = await core.db.$queryRaw<(RatedSubmission & { testScores: TestScores })[]>`
    SELECT "userId", "submissionId", "createdAt", score::text, ${testScores} AS "testScores"
    FROM (${countedAttempts(live.board, condition)}) AS counted WHERE score IS NOT NULL ORDER BY "submissionId"`;
  return rows.map(({ testScores, ...row }) => ({ ...row, score: live.rate({ score: row.score, testScores }) }));
}

async function traceLeaders(core: Core, single: LiveBoard, leaders: Row[], theirs: Prisma.Sql): Promise<HistoryView> {
  const byUser = Map.groupBy(await rateSubmissions(core, single, theirs), ({ userId }) => userId);
  const items = leaders.map(({ userId, user }) => {
    const points: HistoryView['items'][number]['points'] = [];
    for (const { createdAt, score, submissionId } of byUser.get(userId) ?? []) {
      const last = points.at(-1);
      if (single.relative || !last || isBetter(score, last.score, single.objective)) {
        points.push({ at: createdAt.toISOString(), score, submissionId });
      }
    }
    return { user, points };
  });
  return { items, next: null };
}

interface Trace {
  /** Names all that the history was made from. */
  sources: string;
  history: HistoryView;
}

/** Rating every test of every leader's submission is slow, and most results touch neither a leader nor a best. */
async function retrace(core: Core, single: LiveBoard, before?: Promise<Trace>): Promise<Trace> {
  const leaders = single.ranking.rows.slice(0, LEADERS);
  const ids = leaders.map(({ userId }) => userId);
  const theirs = Prisma.sql`s."userId" = ANY(${ids}::int[])`;
  const { bestsVersion } = single;
  const [{ attempts }] = await core.db.$queryRaw<{ attempts: number[] | null }[]>`
    SELECT array_agg("attemptId" ORDER BY "attemptId") AS attempts FROM (${countedAttempts(single.board, theirs)}) AS counted`;
  const sources = `${bestsVersion} ${ids} ${attempts}`;
  const known = await before?.catch(() => null);
  return known?.sources === sources ? known : { sources, history: await traceLeaders(core, single, leaders, theirs) };
}

const traced = new WeakMap<LiveBoard, { revision: number; trace: Promise<Trace> }>();

/** How the present leaders' scores came about. Empty for a board of several problems. */
export async function leaderHistory(core: Core, { single }: Leaderboard): Promise<HistoryView> {
  if (!single) return { items: [], next: null };
  const { revision } = single;
  const known = traced.get(single);
  const trace = known?.revision === revision ? known.trace : retrace(core, single, known?.trace);
  traced.set(single, { revision, trace });
  trace.catch(() => traced.delete(single));
  return (await trace).history;
}
