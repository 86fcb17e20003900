import type { Score } from '@podium/judge';
import { fullPoints } from '@podium/judge';
import { LRUCache } from 'lru-cache';
import { type Core, perCore } from '../core.ts';
import { boardKey } from './board.ts';
import type { LiveBoard } from './live-board.ts';
import { type Cell, type Contender, Ladder, type Ranking, type Row } from './ranking.ts';
import { type Objective, ratioUnits, SHOWN_PLACES, WORKING_PLACES } from './ratio.ts';
import { divideRounding, fromUnits, toUnits } from './units.ts';

const CACHED_RANKINGS = 50;
const SPARE = 10n ** BigInt(WORKING_PLACES - SHOWN_PLACES);
const NO_CELL: Cell = { score: null };

/** `points` gives each problem up to 100; `sum` adds the problems' own scores. */
export type Combination = 'points' | 'sum';

/** What one problem adds to a row, in units of the last working place, and the result that this was made from. */
interface Share extends Pick<Row, 'score' | 'submissionId'> {
  units: bigint;
  cell: Cell;
}

interface Entry extends Contender {
  shares: (Share | null)[];
  /** In units of the last shown place. */
  total: bigint;
  missing: number;
}

/** The score that is worth 100: an exact problem's full points, or a challenge's best. */
function measureOf({ board, ranking }: LiveBoard): Score {
  const full = board.testSet.scoring.kind === 'exact' ? fullPoints(board.testSet) : null;
  return full ?? ranking.rows[0]?.score ?? '0';
}

/** To lead with nothing, as the only entrant does by failing every test, is worth nothing. */
function pointsOf(score: Score, measure: Score, objective: Objective): bigint {
  return objective === 'max' && score === '0' ? 0n : 100n * ratioUnits(score, measure, objective);
}

/** Higher is better, except in a sum of problems that all minimise. */
export function combinedObjective(boards: LiveBoard[], how: Combination): Objective {
  return how === 'sum' && boards.length > 0 && boards.every(({ objective }) => objective === 'min') ? 'min' : 'max';
}

function addUp(entry: Entry): void {
  const shares = entry.shares.filter((share) => share !== null);
  // A result worth nothing does not make the row's score any newer.
  const worthy = shares.filter(({ units }) => units !== 0n).map(({ submissionId }) => submissionId);
  entry.submissionId = worthy.length > 0 ? Math.max(...worthy) : shares[0].submissionId;
  entry.total = divideRounding(
    shares.reduce((sum, { units }) => sum + units, 0n),
    SPARE,
  );
  entry.score = fromUnits(entry.total, SHOWN_PLACES);
  entry.cells = entry.shares.map((share) => share?.cell ?? NO_CELL);
  entry.missing = entry.shares.length - shares.length;
}

function highestFirst(a: Entry, b: Entry): number {
  return a.total === b.total ? 0 : a.total > b.total ? -1 : 1;
}

/** Leaving a problem out must not lower a cost. */
function lowestFirst(a: Entry, b: Entry): number {
  return a.missing - b.missing || highestFirst(b, a);
}

/** A ranking over several boards. When one changes, only the shares that differ are worked out again. */
class CombinedBoard {
  private readonly how: Combination;
  private readonly ladder = new Ladder<Entry>();
  private readonly seen: { ranking: Ranking; measure: Score | null }[] = [];
  private ranking: Ranking = { rows: [], byUser: new Map() };

  constructor(how: Combination) {
    this.how = how;
  }

  rank(boards: LiveBoard[]): Ranking {
    const changed = new Set<Entry>();
    boards.forEach((live, column) => {
      if (live.ranking !== this.seen[column]?.ranking) this.readColumn(live, column, boards.length, changed);
    });
    if (changed.size === 0) return this.ranking;
    for (const entry of changed) {
      if (entry.shares.some(Boolean)) addUp(entry);
      else this.ladder.remove(entry.userId);
    }
    this.ranking = this.ladder.rank(combinedObjective(boards, this.how) === 'max' ? highestFirst : lowestFirst);
    return this.ranking;
  }

  private readColumn(live: LiveBoard, column: number, width: number, changed: Set<Entry>): void {
    const { ranking, objective } = live;
    const measure = this.how === 'sum' ? null : measureOf(live);
    const before = this.seen[column];
    this.seen[column] = { ranking, measure };
    for (const { userId } of before?.ranking.rows ?? []) {
      const entry = ranking.byUser.has(userId) ? undefined : this.ladder.get(userId);
      if (!entry) continue;
      entry.shares[column] = null;
      changed.add(entry);
    }
    for (const row of ranking.rows) {
      const { userId, score, submissionId } = row;
      const entry =
        this.ladder.get(userId) ??
        this.ladder.put({ ...row, shares: new Array(width).fill(null), total: 0n, missing: 0 });
      const share = entry.shares[column];
      if (share?.score === score && share.submissionId === submissionId && measure === before.measure) continue;
      const units = measure === null ? toUnits(score, WORKING_PLACES) : pointsOf(score, measure, objective);
      const cell = { score: fromUnits(divideRounding(units, SPARE), SHOWN_PLACES) };
      entry.shares[column] = { score, submissionId, units, cell };
      changed.add(entry);
    }
  }
}

const cacheOf = perCore(() => new LRUCache<string, CombinedBoard>({ max: CACHED_RANKINGS }));

/** One ranking over several boards. It costs nothing where none has changed. */
export function combineBoards(core: Core, boards: LiveBoard[], how: Combination): Ranking {
  const key = [how, ...boards.map(({ board }) => boardKey(board))].join(' ');
  const combined = cacheOf(core).get(key) ?? new CombinedBoard(how);
  cacheOf(core).set(key, combined);
  return combined.rank(boards);
}
