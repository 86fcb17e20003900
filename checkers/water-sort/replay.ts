import type { Reader } from '../kit/index.ts';
import { ENLARGE, FORBIDDEN, MAX_OPERATIONS, POUR, type Puzzle } from './instance.ts';

/** Carries out an output's operations one at a time, and rejects the first that breaks a rule. */
export class Replay {
  /** Each tube's colours, from the bottom up. */
  readonly tubes: number[][];
  readonly capacity: number[];
  readonly reversals: number;
  readonly operations: number;
  done = 0;
  pouringCost = 0;
  enlargingCost = 0;
  private readonly puzzle: Puzzle;
  private readonly output: Reader;

  /** Reads up to the first operation. */
  constructor(puzzle: Puzzle, output: Reader) {
    this.puzzle = puzzle;
    this.output = output;
    this.tubes = puzzle.contents.map((colours) => [...colours]);
    this.capacity = this.tubes.map(() => puzzle.volume);
    this.reversals = output.int(0, puzzle.colours, 'the number of reversed tubes');
    this.operations = output.int(0, MAX_OPERATIONS, 'the number of operations');
    const reversed = new Set<number>();
    output.place = (): string => `reversal ${reversed.size + 1}`;
    while (reversed.size < this.reversals) {
      const tube = output.int(1, puzzle.colours, 'a tube');
      if (reversed.has(tube)) output.reject(`tube ${tube} is reversed twice`);
      reversed.add(tube);
      this.tubes[tube - 1].reverse();
    }
    output.place = (): string => `operation ${this.done + 1}`;
  }

  /** Goes on until `count` operations are done in all. */
  advanceTo(count: number): void {
    for (; this.done < count; this.done++) {
      const type = this.output.int(POUR, ENLARGE, 'the type of an operation');
      const tube = this.readTube();
      if (type === POUR) this.pour(tube, this.readTube());
      else {
        this.capacity[tube]++;
        this.enlargingCost += this.puzzle.enlargeCost[tube];
      }
    }
  }

  private readTube(): number {
    return this.output.int(1, this.tubes.length, 'a tube') - 1;
  }

  private pour(from: number, to: number): void {
    const output: Reader = this.output;
    const target = this.tubes[to];
    if (from === to) output.reject(`tube ${from + 1} is poured into itself`);
    const poured = this.tubes[from].pop();
    if (poured === undefined) output.reject(`tube ${from + 1} is empty`);
    if (target.length === this.capacity[to]) output.reject(`tube ${to + 1} is full`);
    if (target.length > 0) {
      const top = target[target.length - 1];
      const cost = this.puzzle.pourCost[poured][top];
      if (cost === FORBIDDEN) output.reject(`colour ${poured + 1} reacts with colour ${top + 1} in tube ${to + 1}`);
      this.pouringCost += cost;
    }
    target.push(poured);
  }
}
