/** A contest played again for one virtual entrant. From one minute to the next, only the cells that differ move. */
import type { Roster } from '../contests/roster.ts';
import { Journal } from '../journal.ts';
import type { Board } from '../standings/board.ts';
import { Ranking } from '../standings/ranking.ts';
import { RULES } from '../standings/rules/index.ts';
import type { Cell, Column, StoredTry } from '../standings/rules/rule.ts';
import { TestBests, type TestScores } from '../standings/test-bests.ts';
import { scoredPositions } from '../test-sets/definition.ts';
import type { PastTries } from './past-tries.ts';

/** Where a virtual entrant's clock stands. */
export interface Sitting {
  entrantId: number;
  /** The whole minutes that have passed. Null once it is over, when every result is shown. */
  minute: number | null;
  /** The contest's freeze, moved to this entrant's clock. */
  freezesAt: Date | null;
}

function scoresOf(cell?: Cell | null): TestScores[] {
  return cell?.testScores?.length ? [cell.testScores] : [];
}

/** One problem's cells: the ranked entrants' as they stood, and the virtual entrant's as it stands. */
class ReplayedColumn implements Column {
  readonly board: Board;
  readonly entries = new Map<number, Cell & { user: string }>();
  readonly journal = new Journal();
  readonly bests: TestBests;
  /** Whether a freeze hides a result. */
  hidesResults = false;
  private readonly sources = new Map<number, Cell | null>();

  constructor(board: Board) {
    this.board = board;
    this.bests = new TestBests(scoredPositions(board.testSet, board.scope).length, board.testSet.scoring.objective);
  }

  show(past: PastTries, roster: Roster, sitting: Sitting): void {
    const removed: TestScores[] = [];
    const added: TestScores[] = [];
    this.hidesResults = false;
    for (const id of new Set([...this.entries.keys(), ...past.entries.keys()])) {
      const { ranked = false, name: user = '' } = roster.entries.get(id) ?? {};
      const cell = ranked || id === sitting.entrantId ? this.cellOf(past, id, sitting) : null;
      const old = this.entries.get(id);
      if (cell === (this.sources.get(id) ?? null) && user === (old?.user ?? user)) continue;
      removed.push(...scoresOf(old));
      added.push(...scoresOf(cell));
      this.sources.set(id, cell);
      if (cell) this.entries.set(id, { ...cell, user });
      else this.entries.delete(id);
      this.journal.note(id);
    }
    this.bests.update(removed, added);
  }

  /** A real entrant's try appears when its minute is over, so never early. */
  private cellOf(past: PastTries, id: number, { entrantId, minute, freezesAt }: Sitting): Cell | null {
    const stored = past.entries.get(id) ?? [];
    if (minute === null) return past.cellAfter(stored, stored.length, false);
    const isOwn = id === entrantId;
    const onOwnClock = (one: StoredTry): StoredTry => ({
      ...one,
      frozen: freezesAt !== null && one.createdAt >= freezesAt,
    });
    const tries = isOwn ? stored.map(onOwnClock) : stored;
    const count = isOwn ? tries.length : tries.findLastIndex((one) => one.minute < minute) + 1;
    const isFrozen = count > 0 && tries[count - 1].frozen;
    this.hidesResults ||= isFrozen;
    return past.cellAfter(tries, count, isFrozen);
  }
}

export class Replay {
  readonly ranking: Ranking;
  private readonly columns: ReplayedColumn[];
  /** Where the board combines problems, each one's own ranking. */
  private readonly parts: Ranking[];
  private shownFor: unknown[] = [];

  /** It ranks on the same terms as the contest's real ranking. */
  constructor(real: Ranking, combines: boolean) {
    this.columns = real.columns.map(({ board }) => new ReplayedColumn(board));
    this.parts = combines ? this.columns.map((column) => new Ranking(RULES[column.board.rule], [column])) : [];
    const ranked = this.parts.map((part): Column => {
      const [{ board, bests }] = part.columns;
      return { board, bests, entries: part.entries, journal: part.journal, leading: () => part.leader?.score };
    });
    this.ranking = real.withColumns(combines ? ranked : this.columns);
  }

  get hidesResults(): boolean {
    return this.columns.some(({ hidesResults }) => hidesResults);
  }

  /** `pasts` has one for each column. */
  show(pasts: PastTries[], roster: Roster, sitting: Sitting): void {
    const sources = [sitting.minute, ...[roster, ...pasts].flatMap((copy) => [copy, copy.journal.version])];
    if (sources.every((source, at) => source === this.shownFor[at])) return;
    for (const [at, column] of this.columns.entries()) column.show(pasts[at], roster, sitting);
    for (const ranking of [...this.parts, this.ranking]) ranking.update();
    this.shownFor = sources;
  }
}
