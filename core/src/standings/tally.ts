/** Each problem's totals and first solve. They follow a ranking entrant by entrant, so no reader pays for a pass. */
import type { Score } from '@podium/judge';
import { Bookmark } from '../journal.ts';
import type { Leaderboard } from './leaderboard.ts';
import type { Ranking } from './ranking.ts';
import { SHOWN_PLACES } from './ratio.ts';
import type { Cell, Moment, Total } from './rules/rule.ts';
import { SortedList } from './sorted-list.ts';
import { divideRounding, fromUnits, toUnits } from './units.ts';

/** An entrant's earliest submission that solved the problem, or may turn out to have. */
interface Contender extends Moment {
  entrantId: number;
  certain: boolean;
}

/** What one entrant adds to a problem's totals. */
interface Contribution {
  solved: boolean;
  units: bigint;
  contender: Contender | null;
}

function earlierFirst(a: Moment, b: Moment): number {
  return a.minute - b.minute || a.submissionId - b.submissionId;
}

function contenderOf(entrantId: number, { firstPending, solvedMinute, submissionId }: Cell): Contender | null {
  if (firstPending) return { ...firstPending, entrantId, certain: false };
  return solvedMinute === undefined ? null : { minute: solvedMinute, submissionId, entrantId, certain: true };
}

/** Null where the board shows nothing, as for a compile error under ICPC rules. */
function contributionOf(entrantId: number, shown?: Total['cells'][number], stored?: Cell): Contribution | null {
  if (!shown || !stored || (shown.score === null && !shown.tries && !shown.pending)) return null;
  return {
    solved: stored.solvedMinute !== undefined,
    units: toUnits(shown.score ?? '0', SHOWN_PLACES),
    contender: contenderOf(entrantId, stored),
  };
}

export class ProblemTally {
  solved = 0;
  private units = 0n;
  private readonly contributions = new Map<number, Contribution>();
  private readonly contenders = new SortedList<Contender>(earlierFirst);

  get tried(): number {
    return this.contributions.size;
  }

  /** Over those who tried. */
  get mean(): Score | null {
    return this.tried === 0 ? null : fromUnits(divideRounding(this.units, BigInt(this.tried)), SHOWN_PLACES);
  }

  /** The id of the entrant who solved it first. There is none while an earlier submission's result is unknown. */
  get first(): number | undefined {
    const [earliest] = this.contenders.items;
    return earliest?.certain ? earliest.entrantId : undefined;
  }

  set(entrantId: number, contribution: Contribution | null): void {
    const old = this.contributions.get(entrantId);
    if (old) {
      this.contributions.delete(entrantId);
      this.solved -= Number(old.solved);
      this.units -= old.units;
      if (old.contender) this.contenders.remove(old.contender);
    }
    if (contribution) {
      this.contributions.set(entrantId, contribution);
      this.solved += Number(contribution.solved);
      this.units += contribution.units;
      if (contribution.contender) this.contenders.add(contribution.contender);
    }
  }
}

const kept = new WeakMap<Ranking, { bookmark: Bookmark; problems: ProblemTally[] }>();

/** One for each column of a contest's board, and otherwise none. It knows only what that board shows. */
export function tallyOf({ ranking, contest, heading }: Leaderboard): ProblemTally[] {
  if (!contest || heading.columns.length === 0) return [];
  const tally = kept.get(ranking) ?? { bookmark: new Bookmark([ranking.journal]), problems: [] };
  kept.set(ranking, tally);
  const { items, taken } = tally.bookmark.unread();
  if (items === null) tally.problems = ranking.columns.map(() => new ProblemTally());
  for (const id of items ?? ranking.entries.keys()) {
    const entry = contest.roster.entries.get(id)?.virtual ? undefined : ranking.entries.get(id);
    for (const [at, { entries }] of ranking.columns.entries()) {
      tally.problems[at].set(id, contributionOf(id, entry?.cells[at], entries.get(id)));
    }
  }
  taken();
  return tally.problems;
}
