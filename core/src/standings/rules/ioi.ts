import { Exact, type Group, subgroupsOf, type TestSet } from '@podium/judge';
import type { CountedResult } from '../../submissions/counted.ts';
import { pointsOn } from '../../test-sets/definition.ts';
import { WORKING_PLACES } from '../ratio.ts';
import { toUnits } from '../units.ts';
import { type CellRule, firstPendingOf, highestFirst, lastToScore, type Total } from './rule.ts';
import { addShares, unround } from './shares.ts';

/** Where a set sums its groups, each is a subtask. The last is made of the tests outside any group. */
function subtaskScores({ root, scoring }: TestSet, { score, groups }: CountedResult): Exact[] {
  const scoreOf = ({ name }: Group): Exact => new Exact(groups.find((group) => group.name === name)?.score ?? 0);
  const subtasks = root.aggregate === 'sum' ? subgroupsOf(root).map((group) => scoreOf(group).mul(scoring.weight)) : [];
  return [...subtasks, subtasks.reduce((rest, subtask) => rest.sub(subtask), new Exact(score ?? 0))];
}

function capped(testSet: TestSet, subtasks: Exact[]): Exact {
  const sum = Exact.sum(0, ...subtasks);
  return Exact.min(sum, pointsOn(testSet) ?? sum);
}

/** Each subtask counts its best over all of the entrant's tries. */
export const ioi: CellRule<Total & { units: bigint }> = {
  cell(tries, testSet) {
    let bests: Exact[] = [];
    let [points, scorer] = [new Exact(0), tries[0]];
    for (const one of tries) {
      if (one.result === null || one.result.score === null) continue;
      bests = subtaskScores(testSet, one.result).map((score, subtask) => Exact.max(score, bests[subtask] ?? 0));
      if (capped(testSet, bests).gt(points)) [points, scorer] = [capped(testSet, bests), one];
    }
    const groups = subgroupsOf(testSet.root);
    const parts = bests.map((best, at) => (at < bests.length - 1 ? unround(testSet, groups[at], best) : best));
    const unrounded = unround(testSet, testSet.root, capped(testSet, parts));
    const pending = tries.filter(({ result }) => result === null).length;
    const score = pending < tries.length ? points.toFixed() : null;
    const solve = points.gt(0) && points.gte(pointsOn(testSet) ?? Infinity) ? scorer : undefined;
    return {
      score,
      pending,
      submissionId: scorer.submissionId,
      solvedMinute: solve?.minute,
      firstPending: firstPendingOf(tries, solve?.submissionId),
      unrounded: unrounded.eq(points) ? undefined : unrounded.toFixed(),
    };
  },

  total(cells) {
    const held = cells.filter((cell) => cell !== undefined);
    const shares = held.map(({ score, unrounded }) => ({
      units: toUnits(score ?? '0', WORKING_PLACES),
      unrounded: toUnits(unrounded ?? score ?? '0', WORKING_PLACES),
    }));
    const shown = cells.map((cell) => ({ score: cell?.score ?? null, pending: cell?.pending ?? 0 }));
    return { ...addShares(shares), submissionId: lastToScore(held), cells: shown };
  },

  compare: highestFirst,
};
