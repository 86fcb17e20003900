import { Exact, type GroupResult, type Score, type TestSet, type Verdict } from '@podium/judge';
import { type Cell, type Contender, type Ranking, rank } from '../standings/ranking.ts';

/** One submission of a contest, as the scoreboard's reader may know it. */
export interface Try {
  userId: number;
  user: string;
  submissionId: number;
  /** Its problem's index in the contest. */
  column: number;
  /** Whole minutes since the start. */
  minute: number;
  /** Null while it is unjudged or frozen. */
  result: { verdict: Verdict; score: Score | null; groups: GroupResult[] } | null;
}

interface Tally {
  cell: Cell;
  points: Exact;
  penaltyMinutes: number;
  /** The submission that last raised the points; 0 if none did. */
  submissionId: number;
}

/** The first accepted try solves the problem. Each rejected one before it costs time, unless it did not compile. */
function icpcTally(tries: Try[], penaltyMinutes: number): Tally {
  const cell = { score: null, tries: 0, pending: 0 };
  for (const { result, minute, submissionId } of tries) {
    if (result === null) cell.pending++;
    else if (result.verdict !== 'CE') cell.tries++;
    if (result?.verdict !== 'AC') continue;
    const solved = { ...cell, score: '1', solvedMinute: minute };
    return {
      cell: solved,
      points: new Exact(1),
      penaltyMinutes: minute + (cell.tries - 1) * penaltyMinutes,
      submissionId,
    };
  }
  return { cell, points: new Exact(0), penaltyMinutes: 0, submissionId: 0 };
}

/** Where a set sums its groups, each is a subtask, and its tests outside any group make one more. */
function subtaskScores({ root, scoring }: TestSet, score: Score, groups: GroupResult[]): Exact[] {
  const subtasks =
    root.aggregate === 'sum' ? groups.map((group) => new Exact(group.score ?? 0).mul(scoring.weight)) : [];
  return [subtasks.reduce((rest, subtask) => rest.sub(subtask), new Exact(score)), ...subtasks];
}

/** Each subtask counts its best over all tries. */
function ioiTally(tries: Try[], testSet: TestSet): Tally {
  const bests: Exact[] = [];
  let submissionId = 0;
  for (const entry of tries) {
    if (entry.result === null || entry.result.score === null) continue;
    subtaskScores(testSet, entry.result.score, entry.result.groups).forEach((score, subtask) => {
      if (score.gt(bests[subtask] ?? 0)) submissionId = entry.submissionId;
      bests[subtask] = Exact.max(score, bests[subtask] ?? 0);
    });
  }
  const points = Exact.sum(0, ...bests);
  const pending = tries.filter(({ result }) => result === null).length;
  return {
    cell: { score: pending < tries.length ? points.toFixed() : null, pending },
    points,
    penaltyMinutes: 0,
    submissionId,
  };
}

/** `tries` are in the order of their submission, and `testSets` in the order of the contest's problems. */
export function rankContest(rule: 'icpc' | 'ioi', tries: Try[], testSets: TestSet[], penaltyMinutes: number): Ranking {
  const entries = [...Map.groupBy(tries, ({ userId }) => userId).values()].map((own): Contender & { total: Exact } => {
    const byColumn = Map.groupBy(own, ({ column }) => column);
    const tallies = testSets.map((testSet, column) => {
      const made = byColumn.get(column) ?? [];
      return rule === 'icpc' ? icpcTally(made, penaltyMinutes) : ioiTally(made, testSet);
    });
    const total = Exact.sum(0, ...tallies.map(({ points }) => points));
    return {
      userId: own[0].userId,
      user: own[0].user,
      total,
      score: total.toFixed(),
      submissionId: Math.max(own[0].submissionId, ...tallies.map(({ submissionId }) => submissionId)),
      cells: tallies.map(({ cell }) => cell),
      penaltyMinutes: rule === 'icpc' ? tallies.reduce((sum, tally) => sum + tally.penaltyMinutes, 0) : undefined,
    };
  });
  return rank(entries, (a, b) => b.total.cmp(a.total) || (a.penaltyMinutes ?? 0) - (b.penaltyMinutes ?? 0));
}
