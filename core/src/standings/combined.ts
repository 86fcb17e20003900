import { Exact } from '@podium/judge';
import { LRUCache } from 'lru-cache';
import { type Core, perCore } from '../core.ts';
import { fullPoints } from '../test-sets/definition.ts';
import { boardKey } from './board.ts';
import type { LiveBoard } from './live-board.ts';
import { type Contender, type Ranking, rank } from './ranking.ts';
import { type Objective, ratioToBest, SHOWN_PLACES } from './ratio.ts';

const CACHED_RANKINGS = 50;

/** `points` gives each problem up to 100; `sum` adds the problems' own scores. */
export type Combination = 'points' | 'sum';

/** An exact problem gives its points, out of 100; a challenge gives 100 x the ratio to the best. */
function pointsOn({ board, ranking, objective }: LiveBoard, score: string): Exact {
  const full = board.testSet.scoring.kind === 'exact' ? fullPoints(board.testSet) : null;
  return ratioToBest(score, full ?? ranking.rows[0].score, objective).mul(100);
}

/** Higher is better, except in a sum of problems that all minimise. */
export function combinedObjective(boards: LiveBoard[], how: Combination): Objective {
  return how === 'sum' && boards.length > 0 && boards.every(({ objective }) => objective === 'min') ? 'min' : 'max';
}

function combine(boards: LiveBoard[], how: Combination): Ranking {
  const entries = new Map<number, Contender & { total: Exact }>();
  boards.forEach((live, column) => {
    for (const { userId, user, score, submissionId } of live.ranking.rows) {
      const cells = entries.get(userId)?.cells ?? boards.map(() => ({ score: null }));
      const entry = entries.get(userId) ?? { userId, user, score, submissionId, cells, total: new Exact(0) };
      const part = how === 'sum' ? new Exact(score) : pointsOn(live, score);
      cells[column] = { score: part.toDecimalPlaces(SHOWN_PLACES).toFixed() };
      // A result worth nothing does not make the row's score any newer.
      if (!part.isZero())
        entry.submissionId = entry.total.isZero() ? submissionId : Math.max(entry.submissionId, submissionId);
      entry.total = entry.total.add(part);
      entries.set(userId, entry);
    }
  });
  for (const entry of entries.values()) {
    entry.total = entry.total.toDecimalPlaces(SHOWN_PLACES);
    entry.score = entry.total.toFixed();
  }
  const all = [...entries.values()];
  if (combinedObjective(boards, how) === 'max') return rank(all, (a, b) => b.total.cmp(a.total));
  // Leaving a problem out must not lower a cost.
  const missing = ({ cells }: Contender): number => cells.filter(({ score }) => score === null).length;
  return rank(all, (a, b) => missing(a) - missing(b) || a.total.cmp(b.total));
}

const cacheOf = perCore(() => new LRUCache<string, { parts: Ranking[]; ranking: Ranking }>({ max: CACHED_RANKINGS }));

/** One ranking over several boards, worked out again only when one of them has changed. */
export function combineBoards(core: Core, boards: LiveBoard[], how: Combination): Ranking {
  const key = [how, ...boards.map(({ board }) => boardKey(board))].join(' ');
  const parts = boards.map(({ ranking }) => ranking);
  const cached = cacheOf(core).get(key);
  if (cached?.parts.every((part, index) => part === parts[index])) return cached.ranking;
  const ranking = combine(boards, how);
  cacheOf(core).set(key, { parts, ranking });
  return ranking;
}
