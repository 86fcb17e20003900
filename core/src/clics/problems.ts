import { problemLabel } from '../contests/labels.ts';
import type { Core } from '../core.ts';
import { sourceLimit } from '../submissions/source.ts';
import { pointsOn } from '../test-sets/definition.ts';
import { isScored } from './contest.ts';
import type { ClicsObject } from './objects.ts';
import type { SeenProblem, Sight } from './sight.ts';

/** Where a problem's points have no bound, it is the best score on the viewer's board. */
function maxScoreOf({ contest, standings }: Sight, { board, position }: SeenProblem): number {
  const full = contest.rule === 'challenge' ? 100 : pointsOn(board.testSet);
  if (full !== null) return Number(full);
  const cells = [...(standings?.points.columns[position]?.entries.values() ?? [])];
  return cells.reduce((best, { score }) => Math.max(best, Number(score)), 0);
}

export function describeProblem(core: Core, sight: Sight, problem: SeenProblem): ClicsObject {
  const { id, title, position, board } = problem;
  const { limits, tests } = board.testSet;
  return {
    id,
    label: problemLabel(position),
    name: title,
    ordinal: position,
    time_limit: Math.round(limits.timeMs) / 1000,
    memory_limit: Math.ceil(limits.memoryMiB),
    output_limit: Math.ceil(limits.outputMiB),
    code_limit: Math.ceil(sourceLimit(core, board.testSet) / 1024),
    test_data_count: tests.length,
    ...(isScored(sight.contest) && { max_score: maxScoreOf(sight, problem) }),
  };
}
