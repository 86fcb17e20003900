import type { Recipe } from '@podium/judge';
import type { Database } from '../database.ts';
import { storable, storableJson } from '../fields.ts';
import type { Lane, QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';

export interface Draft {
  /** Where it came from, in words. */
  origin: string;
  recipe: Recipe;
  warnings?: string[];
  ignoredFiles?: string[];
  publishWhenReady?: boolean;
  /** Whether the recipe is already a whole test set, with nothing for a worker to run. */
  prepared?: boolean;
  lane?: Lane;
  priority?: number;
}

/** Adds the problem's next version. Send the result to the queue once the transaction has committed. */
export async function addDraft(transaction: Database, problemId: number, draft: Draft): Promise<QueuedWork> {
  await lock(transaction, { problem: problemId });
  const { _max } = await transaction.testSet.aggregate({ where: { problemId }, _max: { version: true } });
  const added = await transaction.testSet.create({
    data: {
      problemId,
      version: (_max.version ?? 0) + 1,
      origin: storable(draft.origin),
      recipe: storableJson(draft.recipe),
      warnings: (draft.warnings ?? []).map(storable),
      ignoredFiles: (draft.ignoredFiles ?? []).map(storable),
      publishWhenReady: draft.publishWhenReady,
      lane: draft.lane ?? 'backlog',
      priority: draft.priority,
      ...(draft.prepared && { status: 'done', definition: storableJson(draft.recipe) }),
    },
    select: { id: true, lane: true, priority: true, tries: true },
  });
  return { kind: 'TestSet', ...added };
}
