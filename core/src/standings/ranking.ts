import { Bookmark, Journal } from '../journal.ts';
import type { Column, Rule, Total } from './rules/rule.ts';

/** `user` is the entrant's name. */
type Entry = Total & { entrantId: number; user: string };

export type Row = Entry & { rank: number };

/**
 * The engine behind every board: entrants in the order that a rule gives to their cells. A changed cell moves one
 * entrant, by bisection. Only a moved yardstick, such as a new best under relative ranking, costs a pass over all.
 */
export class Ranking {
  readonly entries = new Map<number, Entry>();
  readonly journal = new Journal();
  readonly columns: Column[];
  private readonly rule: Rule;
  private readonly penaltyMinutes: number;
  private readonly bookmark: Bookmark;
  private yardsticks = '';
  private order: Entry[] = [];

  constructor(rule: Rule, columns: Column[], penaltyMinutes = 0) {
    this.rule = rule;
    this.columns = columns;
    this.penaltyMinutes = penaltyMinutes;
    this.bookmark = new Bookmark(columns.map(({ journal }) => journal));
  }

  /** Takes in what has changed in the columns. */
  update(): this {
    const { items, taken } = this.bookmark.unread();
    const yardsticks = this.columns.map((column) => this.rule.yardstick?.(column)).join();
    if (items === null || yardsticks !== this.yardsticks) this.rankAll();
    else for (const id of items) this.rankOne(id);
    this.yardsticks = yardsticks;
    taken();
    return this;
  }

  get leader(): Entry | undefined {
    return this.order[0];
  }

  /** Best first. */
  get rows(): Row[] {
    return this.slice(0);
  }

  slice(from: number, to?: number): Row[] {
    return this.order.slice(from, to).map((entry, index) => ({ ...entry, rank: from + index + 1 }));
  }

  rowOf(entrantId = 0): Row | undefined {
    const entry = this.entries.get(entrantId);
    return entry && { ...entry, rank: this.placeOf(entry) + 1 };
  }

  /** How many rows at the top pass a test that no later one does. */
  countWhile(passes: (entry: Entry) => boolean): number {
    let [low, high] = [0, this.order.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (passes(this.order[middle])) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private readonly compare = (a: Entry, b: Entry): number =>
    this.rule.compare(a, b, this.columns) || a.submissionId - b.submissionId;

  private placeOf(entry: Entry): number {
    return this.countWhile((other) => this.compare(other, entry) < 0);
  }

  private retotal(entrantId: number): Entry | undefined {
    const cells = this.columns.map(({ entries }) => entries.get(entrantId));
    const user = cells.find((cell) => cell !== undefined)?.user;
    if (user === undefined) return void this.entries.delete(entrantId);
    const entry = Object.assign(this.rule.total(cells, this.columns, this.penaltyMinutes), { entrantId, user });
    this.entries.set(entrantId, entry);
    return entry;
  }

  private rankOne(entrantId: number): void {
    const old = this.entries.get(entrantId);
    if (old) this.order.splice(this.placeOf(old), 1);
    const entry = this.retotal(entrantId);
    if (entry) this.order.splice(this.placeOf(entry), 0, entry);
    this.journal.note(entrantId);
  }

  /** It starts from the last order, in which sorting is nearly one pass. */
  private rankAll(): void {
    const ids = new Set(this.order.map(({ entrantId }) => entrantId));
    for (const { entries } of this.columns) for (const id of entries.keys()) ids.add(id);
    this.order = [...ids].flatMap((id) => this.retotal(id) ?? []).sort(this.compare);
    this.journal.note(null);
  }
}
