import { Prisma } from '@podium/prisma';
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { among } from '../database.ts';
import { scoredPositions } from '../test-sets/definition.ts';
import { type Board, boardKey } from './board.ts';
import { cellsOf } from './cells.ts';
import type { Cell, Column } from './rules/rule.ts';
import { TestBests, type TestScores } from './test-bests.ts';

type NamedCell = Cell & { user: string };

/** A board's ranked cells in memory: as they truly are, or as a freeze shows them. */
class StoredColumn extends Mirror<NamedCell> implements Column {
  readonly board: Board;
  readonly bests: TestBests;
  private readonly frozen: boolean;

  constructor(core: Core, board: Board, frozen: boolean) {
    super(core, [`board:${boardKey(board)}`, board.contestId === null ? 'names' : `entrants:${board.contestId}`]);
    this.board = board;
    this.frozen = frozen;
    this.bests = new TestBests(scoredPositions(board.testSet, board.scope).length, board.testSet.scoring.objective);
  }

  protected async load(db: Core['db'], ids: number[] | null): Promise<Map<number, NamedCell>> {
    const who = this.board.contestId === null ? '"User"' : '"Entrant"';
    // As text, which Prisma would otherwise walk through value by value.
    const rows = await db.$queryRaw<{ id: number; cell: string }[]>`
      SELECT who.id, (
        ${Prisma.raw(this.frozen ? 'coalesce(frozen, value)' : 'value')}
        || jsonb_build_object('user', who.name, 'testScores', coalesce("testScores", '[]'))
      )::text AS cell
      FROM "Cell" cell JOIN ${Prisma.raw(who)} who ON who.ranked AND who.id = cell."entrantId"
      WHERE ${cellsOf(this.board)} AND ${among('cell."entrantId"', ids)}`;
    return new Map(rows.map(({ id, cell }) => [id, JSON.parse(cell)]));
  }

  protected override willChange(changes: [number, NamedCell | undefined][]): void {
    const scoresOf = (cell?: Cell): TestScores[] => (cell?.testScores?.length ? [cell.testScores] : []);
    const removed = changes.flatMap(([id]) => scoresOf(this.entries.get(id)));
    const added = changes.flatMap(([, cell]) => scoresOf(cell));
    this.bests.update(removed, added);
  }
}

const kept = keptByKey<StoredColumn>(5000);

export function loadColumn(core: Core, board: Board, frozen = false): Promise<Column> {
  return kept(core, `${boardKey(board)} ${frozen}`, () => new StoredColumn(core, board, frozen)).catchUp();
}
