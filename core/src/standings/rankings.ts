/** The rankings that a process keeps, each brought up to date when it is asked for. */

import type { Score, TestSet } from '@podium/judge';
import { keptByKey } from '../copies.ts';
import type { Core } from '../core.ts';
import type { Journal } from '../journal.ts';
import { pointsOn } from '../test-sets/definition.ts';
import { type Board, boardKey } from './board.ts';
import { loadColumn, type StoredColumn } from './column.ts';
import { Ranking } from './ranking.ts';
import type { Objective } from './ratio.ts';
import { type Combination, combined } from './rules/combined.ts';
import { RULES, type RuleName } from './rules/index.ts';
import type { Column, NamedCell, Rule } from './rules/rule.ts';
import type { TestBests, TestScores } from './test-bests.ts';

const CACHED_RANKINGS = 200;

/** One problem's ranking, which is in turn a column of the boards that combine problems. */
export class ProblemRanking implements Column {
  readonly column: StoredColumn;
  readonly ranking: Ranking;
  readonly testSet: TestSet;
  readonly rows: ReadonlyMap<number, NamedCell>;
  readonly journal: Journal;
  readonly bests: TestBests;
  readonly objective: Objective;
  readonly points: Score | null;

  constructor(column: StoredColumn) {
    this.column = column;
    this.ranking = new Ranking(RULES[column.board.rule], [column]);
    ({ entries: this.rows, journal: this.journal } = this.ranking);
    ({ testSet: this.testSet, bests: this.bests } = column);
    this.objective = column.board.rule === 'relative' ? 'max' : column.testSet.scoring.objective;
    this.points = column.testSet.scoring.kind === 'exact' ? pointsOn(column.testSet, column.board.scope) : null;
  }

  get leader(): NamedCell | undefined {
    return this.rows.get(this.ranking.slice(0, 1)[0]?.entrantId);
  }

  /** What a result would show on the board as it stands. */
  rate(score: Score, testScores: TestScores | null): Score {
    return this.column.board.rule === 'relative' ? this.bests.rate(testScores ?? []) : score;
  }
}

const ofColumn = new WeakMap<StoredColumn, ProblemRanking>();

export async function rankProblem(core: Core, board: Board): Promise<ProblemRanking> {
  const column = await loadColumn(core, board);
  const problem = ofColumn.get(column) ?? new ProblemRanking(column);
  ofColumn.set(column, problem);
  problem.ranking.update();
  return problem;
}

const kept = keptByKey<{ ranking?: Ranking }>(CACHED_RANKINGS);

function rankColumns(core: Core, key: string, columns: Column[], make: () => Ranking): Ranking {
  const place = kept(core, key, () => ({}));
  // A column that has been dropped from memory comes back as another.
  if (!place.ranking?.terms.columns.every((column, at) => column === columns[at])) place.ranking = make();
  return place.ranking.update();
}

/** Under a contest's own rule. */
export async function rankContest(
  core: Core,
  { rule, penaltyMinutes }: { rule: RuleName; penaltyMinutes: number },
  boards: Board[],
  frozen: boolean,
): Promise<Ranking> {
  const columns = await Promise.all(boards.map((board) => loadColumn(core, board, frozen)));
  const key = `${rule} ${penaltyMinutes} ${frozen} ${boards.map(boardKey)}`;
  return rankColumns(core, key, columns, () => new Ranking(RULES[rule] as Rule, columns, penaltyMinutes));
}

export async function rankCombined(core: Core, how: Combination, boards: Board[]): Promise<Ranking> {
  const columns = await Promise.all(boards.map((board) => rankProblem(core, board)));
  return rankColumns(core, `${how} ${boards.map(boardKey)}`, columns, () => new Ranking(combined(how), columns));
}
