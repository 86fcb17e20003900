/** What one pupil's submissions to one problem earn. */
import { Exact, type Score, type TestSet } from '@podium/judge';
import type { Board } from '../standings/board.ts';
import { isBetter, WORKING_PLACES } from '../standings/ratio.ts';
import { ioi } from '../standings/rules/ioi.ts';
import type { StoredTry } from '../standings/rules/rule.ts';
import { toUnits } from '../standings/units.ts';
import type { CountedResult } from '../submissions/counted.ts';
import { pointsOn } from '../test-sets/definition.ts';

export const DAY_MS = 24 * 60 * 60 * 1000;

/** The scores that earn nothing and full marks. They differ. */
export interface Scale {
  from: Score;
  to: Score;
}

export interface Terms {
  dueAt: Date;
  endsAt: Date;
  latePercent: number;
  /** Null while a challenge has none. */
  scale: Scale | null;
}

export interface Earned {
  /** From 0 to 100, after the penalty, in units of the last working place. */
  units: bigint;
  /** The points or the total that it comes from. Null if no submission has a score. */
  score: Score | null;
  daysLate: number;
  submissionId: number;
}

/** Null where the teacher says what earns them. */
export function fullMarksOn({ testSet, scope }: Board): Score | null {
  const points = testSet.scoring.kind === 'exact' ? pointsOn(testSet, scope) : null;
  return points !== null && new Exact(points).gt(0) ? points : null;
}

/** Where lower is better, a test that fails adds nothing and so flatters the total. Such a total is no score here. */
export function totalOf(
  result: Pick<CountedResult, 'verdict' | 'score' | 'incomplete'>,
  { scoring }: TestSet,
): Score | null {
  return scoring.objective === 'min' && (result.verdict !== 'AC' || result.incomplete) ? null : result.score;
}

/** An exact problem takes the best of each subtask, and a challenge the best submission. */
function bestOf(tries: StoredTry[], { testSet }: Board): Pick<Earned, 'score' | 'submissionId'> {
  if (testSet.scoring.kind === 'exact') {
    const cell = ioi.cell(tries, testSet);
    return { score: cell?.unrounded ?? cell?.score ?? null, submissionId: (cell ?? tries[0]).submissionId };
  }
  let best: Pick<Earned, 'score' | 'submissionId'> = { score: null, submissionId: tries[0].submissionId };
  for (const { result, submissionId } of tries) {
    const score = result && totalOf(result, testSet);
    if (score === null || (best.score !== null && !isBetter(score, best.score, testSet.scoring.objective))) continue;
    best = { score, submissionId };
  }
  return best;
}

function unitsFor(score: Score | null, daysLate: number, { scale, latePercent }: Terms): bigint {
  if (score === null || scale === null) return 0n;
  const share = new Exact(score).sub(scale.from).div(new Exact(scale.to).sub(scale.from)).clamp(0, 1);
  return toUnits(share.mul(Math.max(0, 100 - latePercent * daysLate)).toFixed(WORKING_PLACES), WORKING_PLACES);
}

/**
 * The work is valued as it stood at the deadline, and as it stood after each late day with that day's penalty. The best
 * of those counts, so late work never lowers a grade. Null if nothing was sent before the pupil's end.
 */
export function gradeTries(tries: StoredTry[], board: Board, terms: Terms): Earned | null {
  const taken = tries.filter(({ createdAt }) => createdAt <= terms.endsAt);
  const days = taken.map(({ createdAt }) => Math.max(0, Math.ceil((+createdAt - +terms.dueAt) / DAY_MS)));
  let best: Earned | null = null;
  for (const daysLate of new Set(days)) {
    const standing = bestOf(taken.slice(0, days.lastIndexOf(daysLate) + 1), board);
    const units = unitsFor(standing.score, daysLate, terms);
    if (best === null || units > best.units) best = { ...standing, units, daysLate };
  }
  return best;
}
