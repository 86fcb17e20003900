import { Bookmark, Journal } from '../journal.ts';
import type { Column, Rule, Total } from './rules/rule.ts';
import { SortedList } from './sorted-list.ts';

/** `user` is the entrant's name. */
type Entry = Total & { entrantId: number; user: string };

export type Row = Entry & { rank: number };

/** Some of the entrants. Its journal notes those who may have joined or left it. */
export interface Selection {
  journal: Journal;
  has(entrantId: number): boolean;
}

export interface RankingOptions {
  penaltyMinutes?: number;
  /** Whether entrants that the rule cannot tell apart have one rank: 1, 1, 3. Their order stays the same. */
  sharesRanks?: boolean;
  /** The others are left out, but still set the yardsticks. */
  only?: Selection;
}

/**
 * The engine behind every board: entrants in the order that a rule gives to their cells. A changed cell moves one
 * entrant, by bisection. Only a moved yardstick, such as a new best under relative ranking, costs a pass over all.
 */
export class Ranking {
  readonly entries = new Map<number, Entry>();
  readonly journal = new Journal();
  readonly columns: Column[];
  private readonly rule: Rule;
  private readonly options: RankingOptions;
  private readonly bookmark: Bookmark;
  private readonly order: SortedList<Entry>;
  private yardsticks = '';

  constructor(rule: Rule, columns: Column[], options: RankingOptions = {}) {
    this.rule = rule;
    this.columns = columns;
    this.options = options;
    this.bookmark = new Bookmark([...columns, ...(options.only ? [options.only] : [])].map(({ journal }) => journal));
    this.order = new SortedList((a, b) => rule.compare(a, b, columns) || a.submissionId - b.submissionId);
  }

  /** A new ranking of other cells, on the same terms. */
  withColumns(columns: Column[]): Ranking {
    return new Ranking(this.rule, columns, this.options).update();
  }

  /** A new ranking of some of these entrants, with the same scores. */
  within(only: Selection): Ranking {
    return new Ranking(this.rule, this.columns, { ...this.options, only }).update();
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
    return this.order.items[0];
  }

  /** Best first. */
  get rows(): Row[] {
    return this.slice(0);
  }

  slice(from: number, to?: number): Row[] {
    const entries = this.order.items.slice(from, to);
    let rank = entries.length > 0 ? this.rankOf(entries[0]) : 0;
    return entries.map((entry, at) => {
      if (at > 0 && !this.shareRank(entries[at - 1], entry)) rank = from + at + 1;
      return { ...entry, rank };
    });
  }

  rowOf(entrantId = 0): Row | undefined {
    const entry = this.entries.get(entrantId);
    return entry && { ...entry, rank: this.rankOf(entry) };
  }

  /** How many rows are above this one. Where ranks are shared, the rank does not say. */
  indexOf(row: Entry): number {
    return this.order.indexOf(row);
  }

  /** How many rows at the top pass a test that no later one does. */
  countWhile(passes: (entry: Entry) => boolean): number {
    return this.order.countWhile(passes);
  }

  private shareRank(a: Entry, b: Entry): boolean {
    return this.options.sharesRanks === true && this.rule.compare(a, b, this.columns) === 0;
  }

  private rankOf(entry: Entry): number {
    if (!this.options.sharesRanks) return this.indexOf(entry) + 1;
    return this.countWhile((other) => this.rule.compare(other, entry, this.columns) < 0) + 1;
  }

  private retotal(entrantId: number): Entry | undefined {
    const { only, penaltyMinutes = 0 } = this.options;
    const cells = only?.has(entrantId) === false ? [] : this.columns.map(({ entries }) => entries.get(entrantId));
    const user = cells.find((cell) => cell !== undefined)?.user;
    if (user === undefined) return void this.entries.delete(entrantId);
    const entry = Object.assign(this.rule.total(cells, this.columns, penaltyMinutes), { entrantId, user });
    this.entries.set(entrantId, entry);
    return entry;
  }

  private rankOne(entrantId: number): void {
    const old = this.entries.get(entrantId);
    if (old) this.order.remove(old);
    const entry = this.retotal(entrantId);
    if (entry) this.order.add(entry);
    this.journal.note(entrantId);
  }

  /** It starts from the last order, in which sorting is nearly one pass. */
  private rankAll(): void {
    const ids = new Set(this.order.items.map(({ entrantId }) => entrantId));
    for (const { entries } of this.columns) for (const id of entries.keys()) ids.add(id);
    this.order.replaceAll([...ids].flatMap((id) => this.retotal(id) ?? []));
    this.journal.note(null);
  }
}
