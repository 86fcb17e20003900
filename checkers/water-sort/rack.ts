import type { Puzzle } from './instance.ts';
import type { Script } from './script.ts';
import { UndoableTable } from './table.ts';

export const NONE = -1;

// A tube's fields. Its room is its capacity less what lies below its top run.
const TOP = 0;
const ROOM = 1;
const CAPACITY = 2;
const RUN_BELOW = 3;
const NEXT_HOST = 4;
const UNTOUCHED = 5;
// A colour's fields. Its holes are the free space in all of its hosts.
const FIRST_HOST = 6;
const HOLES = 7;
// Totals, in row 0.
const BURIED_RUNS = 8;
const EMPTY_TUBES = 9;
const USEFUL_HOLES = 10;
const BOUGHT = 11;
const RUNS_MADE = 12;
const SEALED = 13;

/**
 * The tubes, seen as stacks of runs of one colour. The tubes with a colour on top are its hosts. Pouring among them
 * is free, so only their total of holes is kept, and a host is released as soon as the others can take its run. That
 * uncovers another colour, to which the tube brings its holes, and so one paid move sets off a chain of free ones.
 *
 * A tube that has been much enlarged is a store: what lies in it is space for all the others. Stores stay sealed, and
 * are never released, until `unseal`.
 */
export class Rack {
  readonly tubes: number;
  readonly table: UndoableTable;
  private readonly volume: number;
  private readonly script: Script | null;
  /** Buried runs, as linked lists that are never changed. */
  private readonly runColour: number[] = [];
  private readonly runLength: number[] = [];
  private readonly runBelow: number[] = [];
  private readonly topWhenReversed: number[];

  /** `script`, if given, is told of every step. */
  constructor({ contents, volume }: Puzzle, script: Script | null = null) {
    this.tubes = contents.length;
    this.table = new UndoableTable(this.tubes);
    this.volume = volume;
    this.script = script;
    const { table } = this;
    this.topWhenReversed = contents.map((colours) => this.stack(colours.toReversed()));
    table.set(BURIED_RUNS, 0, 0);
    table.set(SEALED, 0, 1);
    for (let colour = 0; colour < this.tubes; colour++) table.set(FIRST_HOST, colour, NONE);
    for (const [tube, colours] of contents.entries()) {
      table.set(CAPACITY, tube, volume);
      table.set(ROOM, tube, volume - colours.length);
      table.set(UNTOUCHED, tube, Number(colours.length > 0));
      table.set(RUN_BELOW, tube, this.stack(colours));
      this.uncover(tube);
    }
  }

  get buriedRuns(): number {
    return this.table.get(BURIED_RUNS, 0);
  }

  get emptyTubes(): number {
    return this.table.get(EMPTY_TUBES, 0);
  }

  /** The holes of all colours, counting no more for one colour than it is likely to fill. */
  get usefulHoles(): number {
    return this.table.get(USEFUL_HOLES, 0);
  }

  /** The number of enlargements so far. */
  get bought(): number {
    return this.table.get(BOUGHT, 0);
  }

  get sealed(): boolean {
    return this.table.get(SEALED, 0) === 1;
  }

  /** NONE for an empty tube. */
  top(tube: number): number {
    return this.table.get(TOP, tube);
  }

  firstHost(colour: number): number {
    return this.table.get(FIRST_HOST, colour);
  }

  nextHost(tube: number): number {
    return this.table.get(NEXT_HOST, tube);
  }

  /** Whether releasing the tube is allowed, and would uncover something. */
  worthReleasing(tube: number): boolean {
    return this.table.get(RUN_BELOW, tube) !== NONE && !this.isSealedStore(tube);
  }

  /** How much of the tube's top run the other hosts have no space for. */
  excess(tube: number): number {
    return this.table.get(ROOM, tube) - this.table.get(HOLES, this.top(tube));
  }

  /** The space that a tube which is not empty can offer to another colour. */
  spare(tube: number): number {
    return this.table.get(ROOM, tube) - Math.max(1, this.excess(tube));
  }

  /** A tube that no operation has touched can still be declared reversed. That helps only if its bottom can move. */
  worthReversing(tube: number): boolean {
    return (
      this.table.get(UNTOUCHED, tube) === 1 && this.table.get(HOLES, this.runColour[this.topWhenReversed[tube]]) > 0
    );
  }

  reverse(tube: number): void {
    const { table } = this;
    this.script?.reverse(tube);
    this.unlink(tube);
    table.add(BURIED_RUNS, 0, 1);
    table.set(ROOM, tube, 0);
    table.set(RUN_BELOW, tube, this.topWhenReversed[tube]);
    this.settle(this.uncover(tube));
  }

  /** Enlarges `target` by `extra`, makes it a host of the colour on top of `source`, and releases `source`. */
  shift(source: number, target: number, extra: number): void {
    const { table } = this;
    const colour = this.top(source);
    if (extra > 0) {
      this.script?.enlarge(target, extra);
      table.add(BOUGHT, 0, extra);
      table.add(CAPACITY, target, extra);
      table.add(ROOM, target, extra);
      this.addHoles(this.top(target), extra);
    }
    if (this.top(target) !== colour) {
      if (this.top(target) === NONE) table.add(EMPTY_TUBES, 0, -1);
      else this.cover(target);
      this.link(target, colour);
      this.script?.pour(source, target);
    }
    this.settle(this.release(source));
    this.settle(colour);
  }

  unseal(): void {
    this.table.set(SEALED, 0, 0);
    for (let colour = 0; colour < this.tubes; colour++) this.settle(colour);
  }

  private isSealedStore(tube: number): boolean {
    return 2 * this.table.get(CAPACITY, tube) > 3 * this.volume && this.sealed;
  }

  /** Makes every free release that follows from a change to `colour`. */
  private settle(colour: number): void {
    if (colour === NONE) return;
    for (let tube = this.nextRelease(colour); tube !== NONE; tube = this.nextRelease(colour)) {
      this.settle(this.release(tube));
    }
  }

  /** Prefers a host that carries the chain on, then the one that takes most holes with it. */
  private nextRelease(colour: number): number {
    const { table } = this;
    let best = NONE;
    let bestRank = -1;
    for (let tube = this.firstHost(colour); tube !== NONE; tube = this.nextHost(tube)) {
      if (this.excess(tube) > 0 || this.isSealedStore(tube)) continue;
      const room = table.get(ROOM, tube);
      const run = table.get(RUN_BELOW, tube);
      let rank = 0;
      if (run !== NONE) {
        const host = this.firstHost(this.runColour[run]);
        const continues =
          host !== NONE && (this.excess(host) <= room || this.runLength[run] <= table.get(HOLES, this.runColour[run]));
        rank = room + (continues ? 2 * this.volume : 0);
      }
      if (rank <= bestRank) continue;
      best = tube;
      bestRank = rank;
    }
    return best;
  }

  /** Gives the tube's top run to the other hosts. Returns the colour that this uncovers. */
  private release(tube: number): number {
    this.withdraw(tube, 0);
    return this.uncover(tube);
  }

  /** Buries as little of the tube's top run as the other hosts allow. */
  private cover(tube: number): void {
    const { table } = this;
    const kept = Math.max(1, this.excess(tube));
    this.withdraw(tube, kept);
    table.set(RUN_BELOW, tube, this.makeRun(this.top(tube), kept, table.get(RUN_BELOW, tube)));
  }

  /** The tube stops being a host, and gives all but `kept` of its top run to the others. */
  private withdraw(tube: number, kept: number): void {
    const { table } = this;
    const colour = this.top(tube);
    const room = table.get(ROOM, tube) - kept;
    this.unlink(tube);
    this.addHoles(colour, -room);
    if (kept > 0) table.set(ROOM, tube, room);
    for (let host = this.firstHost(colour); host !== NONE; host = this.nextHost(host)) {
      if (table.get(UNTOUCHED, host) === 1) table.set(UNTOUCHED, host, 0);
      this.script?.drain(tube, host, room);
    }
  }

  private uncover(tube: number): number {
    const { table } = this;
    const run = table.get(RUN_BELOW, tube);
    if (run === NONE) {
      table.set(TOP, tube, NONE);
      table.add(EMPTY_TUBES, 0, 1);
      return NONE;
    }
    this.link(tube, this.runColour[run]);
    table.add(ROOM, tube, this.runLength[run]);
    table.set(RUN_BELOW, tube, this.runBelow[run]);
    table.add(BURIED_RUNS, 0, -1);
    return this.runColour[run];
  }

  /** The tube becomes a host of `colour`, and its room counts as holes. */
  private link(tube: number, colour: number): void {
    const { table } = this;
    table.set(TOP, tube, colour);
    table.set(NEXT_HOST, tube, this.firstHost(colour));
    table.set(FIRST_HOST, colour, tube);
    this.addHoles(colour, table.get(ROOM, tube));
  }

  private unlink(tube: number): void {
    const { table } = this;
    let before = this.firstHost(this.top(tube));
    if (before === tube) table.set(FIRST_HOST, this.top(tube), this.nextHost(tube));
    else {
      while (this.nextHost(before) !== tube) before = this.nextHost(before);
      table.set(NEXT_HOST, before, this.nextHost(tube));
    }
    if (table.get(UNTOUCHED, tube) === 1) table.set(UNTOUCHED, tube, 0);
  }

  private addHoles(colour: number, amount: number): void {
    const { table } = this;
    const likely = this.volume - (this.volume >> 2);
    const holes = table.get(HOLES, colour);
    table.set(HOLES, colour, holes + amount);
    table.add(USEFUL_HOLES, 0, Math.min(likely, holes + amount) - Math.min(likely, holes));
  }

  private makeRun(colour: number, length: number, below: number): number {
    const run = this.table.get(RUNS_MADE, 0);
    this.table.set(RUNS_MADE, 0, run + 1);
    this.table.add(BURIED_RUNS, 0, 1);
    this.runColour[run] = colour;
    this.runLength[run] = length;
    this.runBelow[run] = below;
    return run;
  }

  /** Makes the runs of a tube's contents, and returns the top one. */
  private stack(colours: number[]): number {
    let top = NONE;
    for (const colour of colours) {
      if (top !== NONE && this.runColour[top] === colour) this.runLength[top]++;
      else top = this.makeRun(colour, 1, top);
    }
    return top;
  }
}
