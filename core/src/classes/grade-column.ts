import { dueOf, timesOf } from '../contests/phases.ts';
import type { FullContest } from '../contests/stored.ts';
import { keptByKey, Mirror } from '../copies.ts';
import type { Core } from '../core.ts';
import { type Board, boardKey } from '../standings/board.ts';
import { readTries } from '../standings/cells.ts';
import { type Earned, gradeTries, type Scale } from './grade.ts';

const KEPT_COLUMNS = 2000;

/** What each entrant that has submitted to one problem has earned. A result or an extension grades one of them again. */
class GradeColumn extends Mirror<Earned | null> {
  private readonly contest: FullContest;
  private readonly board: Board;
  private readonly scale: Scale | null;

  constructor(core: Core, contest: FullContest, board: Board, scale: Scale | null) {
    super(core, [`board:${boardKey(board)}`, `entrants:${contest.id}`]);
    this.contest = contest;
    this.board = board;
    this.scale = scale;
  }

  protected async load(db: Core['db'], ids: number[] | null): Promise<Map<number, Earned | null>> {
    const { contest, board, scale } = this;
    const triesOf = await readTries(db, board, ids);
    const extended = await db.entrant.findMany({ where: { contestId: contest.id, dueAt: { not: null } } });
    const earned = new Map<number, Earned | null>();
    for (const [id, tries] of triesOf) {
      const entrant = extended.find((one) => one.id === id);
      const times = { dueAt: dueOf(contest, entrant), endsAt: timesOf(contest, entrant).endsAt };
      earned.set(id, gradeTries(tries, board, { ...times, latePercent: contest.latePercent, scale }));
    }
    return earned;
  }
}

const kept = keptByKey<GradeColumn>(KEPT_COLUMNS);

/** By the entrant's id. Null for one whose work all came too late. */
export async function loadEarned(
  core: Core,
  contest: FullContest,
  board: Board,
  scale: Scale | null,
): Promise<ReadonlyMap<number, Earned | null>> {
  const key = JSON.stringify([boardKey(board), contest.dueAt, contest.endsAt, contest.latePercent, scale]);
  return (await kept(core, key, () => new GradeColumn(core, contest, board, scale)).catchUp()).entries;
}
