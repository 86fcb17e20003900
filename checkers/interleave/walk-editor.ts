import type { Annealing, Random } from '../kit/index.ts';
import { END, FinishTable, STRIDE } from './finish-table.ts';
import { DIGITS, type Instance } from './instance.ts';
import type { Walk } from './walk.ts';

const LONGEST_CUT = 6;
/** The chance that a detour goes one digit further, and so on. */
const DEEPER = 0.2;

/** Replaces the next `cut` steps, which end at the current digit, by a trip `depth` digits up or down and back. */
interface Edit {
  cut: number;
  depth: number;
  /** The digits of the steps cut or added lie within these. */
  low: number;
  high: number;
}

/**
 * Anneals a walk for a few hundred strings, in passes from its start to its end. At each step it tries cutting out the
 * loop that starts there, and adding a detour each way. Only strings that wait for a digit of the edit are affected.
 *
 * The cost is a soft maximum of the strings' finishes, ln(Σ weight) / sharpness with weight = e^(sharpness × finish).
 * Unlike the true maximum, it rewards helping one of several slow strings.
 */
export class WalkEditor {
  private readonly random: Random;
  private readonly table: FinishTable;
  private readonly capacity: number;
  private count = 0;
  /** Each string's next digit, as a place in the table. */
  private readonly place: Int32Array;
  /** Each string's weight, by its finish in the walk as it was before this pass. */
  private readonly weight: Float64Array;
  private readonly editedWeight: Float64Array;
  /** The strings that wait for `digit` are the first `waitingCount[digit]` from `digit * capacity`. */
  private readonly waiting: Int32Array;
  private readonly waitingCount = new Int32Array(DIGITS);
  private weightOfFinish = new Float64Array(0);
  /** Σ weight is `settled + stretch * pending`: edits move the finishes still to come, and leave those passed. */
  private settled = 0;
  private pending = 0;
  private stretch = 1;

  constructor(capacity: number, random: Random) {
    this.random = random;
    this.capacity = capacity;
    this.table = new FinishTable(capacity);
    this.place = new Int32Array(capacity);
    this.weight = new Float64Array(capacity);
    this.editedWeight = new Float64Array(capacity);
    this.waiting = new Int32Array(DIGITS * capacity);
  }

  watch(instance: Instance, strings: readonly number[]): void {
    this.count = strings.length;
    this.table.setStrings(instance, strings);
  }

  pass(walk: Walk, sharpness: number, annealing: Annealing): Walk {
    this.begin(walk, sharpness);
    const edited: number[] = [];
    for (let step = 0; step < walk.length; step++) {
      const digit = walk[step];
      this.visit(digit, edited);
      for (let direction = -1; direction <= 1; direction++) {
        const edit = direction === 0 ? loopAfter(walk, step) : this.detour(digit, direction);
        if (edit === null) continue;
        const stretch = this.stretch * Math.exp(sharpness * (2 * Math.abs(edit.depth) - edit.cut));
        const pending = this.pendingAfter(edit, digit, step + edit.cut);
        const allowed = (this.settled + this.stretch * this.pending) * Math.exp(sharpness * annealing.allowance());
        if (this.settled + stretch * pending >= allowed) continue;
        this.stretch = stretch;
        this.pending = pending;
        this.apply(edit, digit, edited);
        step += edit.cut;
      }
    }
    return new Uint8Array(edited);
  }

  private begin(walk: Walk, sharpness: number): void {
    this.table.setWalk(walk);
    this.weightOfFinish = new Float64Array(walk.length + 1);
    for (let step = 0; step <= walk.length; step++) {
      this.weightOfFinish[step] = Math.exp(sharpness * (step - walk.length));
    }
    this.waitingCount.fill(0);
    this.settled = 0;
    this.pending = 0;
    this.stretch = 1;
    for (let string = 0; string < this.count; string++) {
      this.place[string] = string * STRIDE;
      this.weight[string] = this.weightOfFinish[this.table.finish(this.place[string], 0)];
      this.pending += this.weight[string];
      this.wait(string);
    }
  }

  /** Files a string under its next digit, or settles its weight if it has none. */
  private wait(string: number): void {
    const digit = this.table.digits[this.place[string]];
    if (digit === END) {
      this.pending -= this.weight[string];
      this.settled += this.stretch * this.weight[string];
    } else {
      this.waiting[digit * this.capacity + this.waitingCount[digit]++] = string;
    }
  }

  /** Adds a step to the edited walk, and advances the strings that wait for it. */
  private visit(digit: number, edited: number[]): void {
    edited.push(digit);
    for (let at = digit * this.capacity, end = at + this.waitingCount[digit]; at < end; at++) {
      this.place[this.waiting[at]]++;
      this.wait(this.waiting[at]);
    }
    this.waitingCount[digit] = 0;
  }

  private detour(digit: number, direction: number): Edit | null {
    let far = digit + direction;
    while (this.random.chance(DEEPER)) far += direction;
    if (far < 0 || far >= DIGITS) return null;
    return { cut: 0, depth: far - digit, low: Math.min(digit, far), high: Math.max(digit, far) };
  }

  /** What `pending` would be after an edit at `digit` that rejoins the walk at step `rejoin`. */
  private pendingAfter({ depth, low, high }: Edit, digit: number, rejoin: number): number {
    const { table, waiting, weight, editedWeight, weightOfFinish } = this;
    let { pending } = this;
    for (let wanted = low; wanted <= high; wanted++) {
      for (let at = wanted * this.capacity, end = at + this.waitingCount[wanted]; at < end; at++) {
        const string = waiting[at];
        let place = this.place[string];
        for (let step = 1; step <= 2 * Math.abs(depth); step++) {
          if (table.digits[place] === onDetour(digit, depth, step)) place++;
        }
        editedWeight[string] = weightOfFinish[table.finish(place, rejoin)];
        pending += editedWeight[string] - weight[string];
      }
    }
    return pending;
  }

  /** Makes the edit that `pendingAfter` weighed last. */
  private apply({ depth, low, high }: Edit, digit: number, edited: number[]): void {
    for (let wanted = low; wanted <= high; wanted++) {
      for (let at = wanted * this.capacity, end = at + this.waitingCount[wanted]; at < end; at++) {
        this.weight[this.waiting[at]] = this.editedWeight[this.waiting[at]];
      }
    }
    for (let step = 1; step <= 2 * Math.abs(depth); step++) this.visit(onDetour(digit, depth, step), edited);
  }
}

/** The digit `step` steps into a detour from `digit`. */
function onDetour(digit: number, depth: number, step: number): number {
  return depth > 0 ? digit + Math.min(step, 2 * depth - step) : digit - Math.min(step, -2 * depth - step);
}

/** The edit that cuts out the steps up to the walk's next visit to the digit at `step`, if that is near. */
function loopAfter(walk: Walk, step: number): Edit | null {
  let low = walk[step];
  let high = low;
  for (let cut = 1; cut <= LONGEST_CUT && step + cut < walk.length; cut++) {
    if (walk[step + cut] === walk[step]) return { cut, depth: 0, low, high };
    low = Math.min(low, walk[step + cut]);
    high = Math.max(high, walk[step + cut]);
  }
  return null;
}
