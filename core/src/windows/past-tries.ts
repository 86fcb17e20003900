/** Every try on a board, in memory, and the cell that any beginning of an entrant's tries gives. */
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { type Board, boardKey } from '../standings/board.ts';
import { readTries } from '../standings/cells.ts';
import { RULES } from '../standings/rules/index.ts';
import type { Cell, StoredTry } from '../standings/rules/rule.ts';

const CACHED_BOARDS = 100;

/** By entrant, oldest first. All who sit the contest virtually share it. */
export class PastTries extends Mirror<StoredTry[]> {
  readonly board: Board;
  private readonly cells = new WeakMap<StoredTry[], Map<string, Cell | null>>();

  constructor(core: Core, board: Board) {
    super(core, [`board:${boardKey(board)}`, `entrants:${board.contestId ?? 0}`]);
    this.board = board;
  }

  /** The cell of the first `count` tries. It is worked out once, so an unchanged cell is the same object. */
  cellAfter(tries: StoredTry[], count: number, hidesFrozen: boolean): Cell | null {
    if (count === 0) return null;
    const known = this.cells.get(tries) ?? new Map<string, Cell | null>();
    this.cells.set(tries, known);
    const key = `${count} ${hidesFrozen}`;
    if (!known.has(key)) known.set(key, this.derive(tries.slice(0, count), hidesFrozen));
    return known.get(key) ?? null;
  }

  protected load(db: Core['db'], ids: number[] | null): Promise<Map<number, StoredTry[]>> {
    return readTries(db, this.board, ids, { withTestScores: this.board.rule === 'relative' });
  }

  private derive(tries: StoredTry[], hidesFrozen: boolean): Cell | null {
    const shown = tries.map((one) => (hidesFrozen && one.frozen ? { ...one, result: null } : one));
    const cell = RULES[this.board.rule].cell(shown, this.board.testSet);
    const counted = tries.find(({ submissionId }) => submissionId === cell?.submissionId);
    return cell && { ...cell, testScores: counted?.testScores ?? undefined };
  }
}

const kept = keptByKey<PastTries>(CACHED_BOARDS);

export function loadPastTries(core: Core, board: Board): Promise<PastTries> {
  return kept(core, boardKey(board), () => new PastTries(core, board)).catchUp();
}
