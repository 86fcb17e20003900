import type { Contest, Scope } from '@podium/prisma';
import type { Core } from '../core.ts';
import type { Board } from '../standings/board.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { partsOf } from './access.ts';

export interface ContestBoard {
  slug: string;
  title: string;
  board: Board;
}

/** For each of the contest's problems, in order, the test set and scope that its results come from. */
export async function contestBoards(core: Core, { id: contestId }: Contest, scope: Scope): Promise<ContestBoard[]> {
  const boards: ContestBoard[] = [];
  for (const { slug, title, problemId, testSetId } of await partsOf(core.db, contestId)) {
    if (testSetId === null) continue;
    boards.push({
      slug,
      title,
      board: { problemId, testSetId, testSet: await loadDefinition(core, testSetId), scope, contestId },
    });
  }
  return boards;
}
