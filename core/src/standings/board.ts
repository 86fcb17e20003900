import type { TestSet } from '@podium/judge';
import type { Contest, Scope } from '@podium/prisma';
import type { Core } from '../core.ts';
import type { Database } from '../database.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import type { Objective } from './ratio.ts';

/** The cells of one problem on one test set, so that no board mixes two: in practice, or in one scope of a contest. */
export interface Board {
  problemId: number;
  testSetId: number;
  testSet: TestSet;
  contestId: number | null;
  scope: Scope;
  rule: 'icpc' | 'ioi' | 'total' | 'relative';
}

export function boardKey({ testSetId, contestId, scope, rule }: Board): string {
  return `${testSetId}/${contestId ?? 0}/${scope}/${rule}`;
}

/** Which way the scores of the problem's own ranking are better. */
export function objectiveOf({ rule, testSet }: Board): Objective {
  return rule === 'relative' ? 'max' : testSet.scoring.objective;
}

/** With no contest, the practice board. A challenge contest ranks each problem by the problem's own rule. */
export async function boardOf(
  core: Core,
  { problemId, testSetId }: Pick<Board, 'problemId' | 'testSetId'>,
  contest: Pick<Contest, 'id' | 'rule'> | null = null,
  scope: Scope = 'all',
  db: Database = core.db,
): Promise<Board> {
  const testSet = await loadDefinition(core, testSetId, db);
  const rule = contest && contest.rule !== 'challenge' ? contest.rule : testSet.scoring.ranking;
  return { problemId, testSetId, testSet, contestId: contest?.id ?? null, scope, rule };
}
