import type { Score } from '@podium/judge';

/** One problem's part of a row, on a board of several. */
export interface Cell {
  score: Score | null;
  /** Under ICPC rules: the counted submissions, the accepted one included, and the minute of that one. */
  tries?: number;
  solvedMinute?: number;
  /** Submissions whose result is not known yet, or is frozen. */
  pending?: number;
}

export interface Contender {
  userId: number;
  user: string;
  score: Score;
  /** The submission that made this score. On a board of several problems, the last of those. */
  submissionId: number;
  cells: Cell[];
  penaltyMinutes?: number;
}

export interface Row extends Contender {
  rank: number;
}

export interface Ranking {
  /** Best first. */
  rows: Row[];
  byUser: Map<number, Row>;
}

/** `compare` is negative when its first is the better. The earlier submission wins a tie, so no rank is shared. */
export function rank<Entry extends Contender>(entries: Entry[], compare: (a: Entry, b: Entry) => number): Ranking {
  entries.sort((a, b) => compare(a, b) || a.submissionId - b.submissionId);
  const rows = entries.map(({ userId, user, score, submissionId, cells, penaltyMinutes }, index) => {
    return { rank: index + 1, userId, user, score, submissionId, cells, penaltyMinutes };
  });
  const byUser = new Map<number, Row>();
  for (const row of rows) byUser.set(row.userId, row);
  return { rows, byUser };
}

/** Entries that are ranked again and again. They keep their last order, in which sorting is nearly one pass. */
export class Ladder<Entry extends Contender> {
  private readonly entries = new Map<number, Entry>();
  private order: Entry[] = [];

  get(userId: number): Entry | undefined {
    return this.entries.get(userId);
  }

  all(): Iterable<Entry> {
    return this.entries.values();
  }

  /** It replaces any other of its user's. */
  put(entry: Entry): Entry {
    this.entries.set(entry.userId, entry);
    this.order.push(entry);
    return entry;
  }

  remove(userId: number): void {
    this.entries.delete(userId);
  }

  rank(compare: (a: Entry, b: Entry) => number): Ranking {
    this.order = this.order.filter((entry) => this.entries.get(entry.userId) === entry);
    return rank(this.order, compare);
  }
}
