import { Bookmark, Journal } from '../journal.ts';
import type { Column, Rule, Terms, Total } from './rules/rule.ts';

interface Entry extends Total {
  entrantId: number;
  name: string;
}

export interface Row extends Total {
  rank: number;
  entrantId: number;
  /** The entrant's name. */
  user: string;
}

/**
 * The engine behind every board: entrants in the order that a rule gives to their cells. A changed cell moves one
 * entrant, by bisection. Only a moved yardstick, such as a new best under relative ranking, costs a pass over all.
 */
export class Ranking {
  readonly entries = new Map<number, Entry>();
  readonly journal = new Journal();
  readonly terms: Terms;
  private readonly rule: Rule;
  private readonly bookmark: Bookmark;
  private order: Entry[] = [];

  constructor(rule: Rule, columns: Column[], penaltyMinutes = 0) {
    this.rule = rule;
    this.terms = { columns, yardsticks: [], penaltyMinutes };
    this.bookmark = new Bookmark(columns.map(({ journal }) => journal));
  }

  /** Takes in what has changed in the columns. */
  update(): this {
    const { items, taken } = this.bookmark.unread();
    if (items?.length === 0) return this;
    const yardsticks = this.terms.columns.map((column) => this.rule.yardstick?.(column));
    const moved = yardsticks.some((yardstick, at) => yardstick !== this.terms.yardsticks[at]);
    this.terms.yardsticks = yardsticks;
    if (items === null || moved) this.rankAll();
    else for (const id of items) this.rankOne(id);
    taken();
    return this;
  }

  get size(): number {
    return this.order.length;
  }

  /** Best first. */
  get rows(): Row[] {
    return this.slice(0);
  }

  slice(from: number, to?: number): Row[] {
    return this.order.slice(from, to).map((entry, index) => rowFrom(entry, from + index));
  }

  rowOf(entrantId: number | undefined): Row | undefined {
    const entry = entrantId === undefined ? undefined : this.entries.get(entrantId);
    return entry && rowFrom(entry, this.placeOf(entry));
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
    this.rule.compare(a, b, this.terms) || a.submissionId - b.submissionId;

  private placeOf(entry: Entry): number {
    return this.countWhile((other) => this.compare(other, entry) < 0);
  }

  private retotal(entrantId: number): Entry | undefined {
    const cells = this.terms.columns.map(({ rows }) => rows.get(entrantId));
    const name = cells.find((cell) => cell !== undefined)?.name;
    if (name === undefined) return void this.entries.delete(entrantId);
    const entry = Object.assign(this.rule.total(cells, this.terms), { entrantId, name });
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
    for (const { rows } of this.terms.columns) for (const id of rows.keys()) ids.add(id);
    this.order = [...ids].flatMap((id) => this.retotal(id) ?? []).sort(this.compare);
    this.journal.note(null);
  }
}

function rowFrom({ entrantId, name, score, submissionId, cells, penaltyMinutes }: Entry, index: number): Row {
  return { rank: index + 1, entrantId, user: name, score, submissionId, cells, penaltyMinutes };
}
