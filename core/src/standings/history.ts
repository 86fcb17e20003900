import { z } from 'zod';
import type { Core } from '../core.ts';
import { scoreField, timeField } from '../fields.ts';
import { objectiveOf } from './board.ts';
import { readTries } from './cells.ts';
import type { Leaderboard } from './leaderboard.ts';
import type { Ranking, Row } from './ranking.ts';
import { isBetter } from './ratio.ts';
import { rate } from './rules/relative.ts';
import type { Column } from './rules/rule.ts';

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

async function trace(core: Core, single: Column, leaders: Row[]): Promise<HistoryView> {
  const { board } = single;
  const relative = board.rule === 'relative';
  const ids = leaders.map(({ entrantId }) => entrantId);
  const tries = await readTries(core.db, board, ids, { withTestScores: relative });
  const items = leaders.map(({ entrantId, user }) => {
    const points: HistoryView['items'][number]['points'] = [];
    for (const { createdAt, result, testScores, submissionId } of tries.get(entrantId) ?? []) {
      if (!result?.score) continue;
      const [score, last] = [rate(single, result.score, testScores), points.at(-1)];
      if (relative || !last || isBetter(score, last.score, objectiveOf(board))) {
        points.push({ at: createdAt.toISOString(), score, submissionId });
      }
    }
    return { user, points };
  });
  return { items, next: null };
}

const traced = new WeakMap<Ranking, { sources: unknown[]; history: Promise<HistoryView> }>();

/** How the present leaders' scores came about. Empty for a board of several problems. */
export async function leaderHistory(core: Core, { single, ranking }: Leaderboard): Promise<HistoryView> {
  if (!single) return { items: [], next: null };
  const leaders = ranking.slice(0, LEADERS);
  // Every result replaces its entrant's cell, and most touch neither a leader nor a best.
  const sources = [...leaders.map(({ entrantId }) => single.entries.get(entrantId)), single.bests.version];
  const known = traced.get(ranking);
  if (known && sources.every((source, at) => source === known.sources[at])) return known.history;
  const history = trace(core, single, leaders);
  traced.set(ranking, { sources, history });
  history.catch(() => traced.delete(ranking));
  return history;
}
