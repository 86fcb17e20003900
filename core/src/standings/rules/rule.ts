import type { Score, TestSet, Verdict } from '@podium/judge';
import type { Journal } from '../../journal.ts';
import type { CountedResult } from '../../submissions/counted.ts';
import type { Board } from '../board.ts';
import type { TestBests, TestScores } from '../test-bests.ts';

/** When a submission was made. */
export interface Moment {
  submissionId: number;
  /** Whole minutes since the entrant's start. */
  minute: number;
}

/** One submission, as a board's reader may know it. */
export interface Try extends Moment {
  /** Null while it is unjudged or frozen. */
  result: CountedResult | null;
}

export interface StoredTry extends Try {
  entrantId: number;
  createdAt: Date;
  frozen: boolean;
  /** Only if they were asked for, or outputs are submitted. */
  testScores: TestScores | null;
  /** Only where outputs are submitted. */
  ownResults: [position: number, verdict: Verdict, score: Score | null][] | null;
}

/** One entrant's result on one problem. */
export interface Cell {
  score: Score | null;
  /** The submission that made the score; with nothing scored, the first. */
  submissionId: number;
  /** Under ICPC rules: the counted submissions, the accepted one included. */
  tries?: number;
  /** Under ICPC and IOI rules: when it reached full marks. */
  solvedMinute?: number;
  /** Submissions whose result is not known yet, or is frozen. */
  pending?: number;
  /** The earliest of those, unless full marks came before it. */
  firstPending?: Moment;
  /** The score with no share of points rounded, where that differs. */
  unrounded?: Score;
  testScores?: TestScores;
}

/** One problem's cells by entrant, with their names: as they are stored, or as the problem's own ranking scores them. */
export interface Column {
  board: Board;
  entries: ReadonlyMap<number, Cell & { user: string }>;
  journal: Journal;
  bests: TestBests;
  /** The best score, where the column is a ranking. */
  leading?(): Score | undefined;
}

export interface Total {
  score: Score;
  /** It settles a tie: the earlier submission wins. */
  submissionId: number;
  cells: Pick<Cell, 'score' | 'tries' | 'solvedMinute' | 'pending'>[];
  penaltyMinutes?: number;
}

export interface Rule<Ranked extends Total = Total> {
  /** From one entrant's cell in each column, of which there is at least one. */
  total(cells: (Cell | undefined)[], columns: Column[], penaltyMinutes: number): Ranked;
  /** Negative when the first is the better. */
  compare(a: Ranked, b: Ranked, columns: Column[]): number;
  /** What the rule holds a column's cells against. When that changes, so may every total. */
  yardstick?(column: Column): string | number;
}

/** A rule whose cells are stored. */
export interface CellRule<Ranked extends Total = Total> extends Rule<Ranked> {
  /** From one entrant's tries at one problem, oldest first. Null if they put it on no board. */
  cell(tries: Try[], testSet: TestSet): Cell | null;
}

/** For {@link Cell.firstPending}. `solvedBy` is the submission that reached full marks, if any has. */
export function firstPendingOf(tries: Try[], solvedBy = Infinity): Moment | undefined {
  const found = tries.find(({ result, submissionId }) => result === null && submissionId < solvedBy);
  return found && { submissionId: found.submissionId, minute: found.minute };
}

export function highestFirst({ units: a }: { units: bigint }, { units: b }: { units: bigint }): number {
  return a === b ? 0 : a > b ? -1 : 1;
}

/** The last submission that earned anything; with nothing earned, the first. */
export function lastToScore(cells: Cell[]): number {
  const scoring = cells.filter(({ score }) => score !== null && score !== '0').map(({ submissionId }) => submissionId);
  return scoring.length > 0 ? Math.max(...scoring) : Math.min(...cells.map(({ submissionId }) => submissionId));
}
