const EDGE = 0;
const UP = 1;
const JUMP = 2;
const DEPTH = 3;
const FIELDS = 4;
const RECORDED = -1;

/**
 * Chooses between equally short paths from one source as the statement's `middle` does: of the edges that lie on just
 * one of two paths, the one with the smallest index wins.
 *
 * A path is summed up by its records: its smallest edge, the smallest after that, and so on to its last. Chosen paths
 * form a tree, so two that share an edge share all before it, and the winner is the one whose first differing record is
 * smaller. Records form a tree too, kept here with skew-binary jump pointers, so a tie takes O(log n), amortised.
 */
export class TieBreak {
  /** The last edge of the path to each subset. */
  readonly lastEdge: Int32Array;
  /** The subset before each on its path, or `RECORDED`. Most paths never meet a tie, so records wait until one does. */
  private readonly before: Int32Array;
  private readonly unrecorded: Int32Array;
  /** One entry of `FIELDS` numbers for the path to each subset, addressed by offset, and one for a challenger. */
  private readonly entries: Int32Array;
  private readonly challenger: number;

  constructor(subsets: number) {
    [this.lastEdge, this.before, this.unrecorded] = [0, 1, 2].map(() => new Int32Array(subsets));
    this.entries = new Int32Array(FIELDS * (subsets + 1));
    this.challenger = FIELDS * subsets;
  }

  startAt(subset: number): void {
    const root = FIELDS * subset;
    this.entries.set([-1, root, root, 0], root);
    this.before[subset] = RECORDED;
  }

  /** The path to `subset` is now that to `before`, which is final, and then `edge`. */
  choose(subset: number, before: number, edge: number): void {
    this.before[subset] = before;
    this.lastEdge[subset] = edge;
  }

  /** Like `choose`, but only if the new path beats the one that `subset` has. */
  challenge(subset: number, before: number, edge: number): void {
    const { entries, challenger } = this;
    const holder = FIELDS * subset;
    this.record(subset);
    this.record(before);
    this.write(challenger, FIELDS * before, edge);
    const depth = Math.min(entries[challenger + DEPTH], entries[holder + DEPTH]);
    let a = this.ancestor(challenger, depth);
    let b = this.ancestor(holder, depth);
    while (entries[a + UP] !== entries[b + UP]) {
      const link = entries[a + JUMP] === entries[b + JUMP] ? UP : JUMP;
      a = entries[a + link];
      b = entries[b + link];
    }
    if (entries[a + EDGE] > entries[b + EDGE]) return;
    for (let field = 0; field < FIELDS; field++) entries[holder + field] = entries[challenger + field];
    this.lastEdge[subset] = edge;
  }

  private record(subset: number): void {
    const { before, unrecorded } = this;
    let count = 0;
    for (let at = subset; before[at] !== RECORDED; at = before[at]) unrecorded[count++] = at;
    while (count > 0) {
      const at = unrecorded[--count];
      this.write(FIELDS * at, FIELDS * before[at], this.lastEdge[at]);
      before[at] = RECORDED;
    }
  }

  private write(entry: number, before: number, edge: number): void {
    const { entries } = this;
    let up = before;
    while (entries[up + EDGE] > edge) up = entries[up + (entries[entries[up + JUMP] + EDGE] > edge ? JUMP : UP)];
    const once = entries[up + JUMP];
    const twice = entries[once + JUMP];
    const even = entries[up + DEPTH] - entries[once + DEPTH] === entries[once + DEPTH] - entries[twice + DEPTH];
    entries[entry + EDGE] = edge;
    entries[entry + UP] = up;
    entries[entry + JUMP] = even ? twice : up;
    entries[entry + DEPTH] = entries[up + DEPTH] + 1;
  }

  private ancestor(entry: number, depth: number): number {
    const { entries } = this;
    let at = entry;
    while (entries[at + DEPTH] > depth) at = entries[at + (entries[entries[at + JUMP] + DEPTH] >= depth ? JUMP : UP)];
    return at;
  }
}
