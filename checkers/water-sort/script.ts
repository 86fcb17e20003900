import type { Writer } from '../kit/index.ts';
import { ENLARGE, POUR, type Puzzle } from './instance.ts';

/** Spells a plan out as operations of one millilitre. */
export class Script {
  private readonly reversed: number[] = [];
  private readonly operations: number[][] = [];
  private readonly freeSpace: number[];

  constructor({ contents, volume }: Puzzle) {
    this.freeSpace = contents.map((colours) => volume - colours.length);
  }

  reverse(tube: number): void {
    this.reversed.push(tube + 1);
  }

  enlarge(tube: number, extra: number): void {
    this.freeSpace[tube] += extra;
    for (let done = 0; done < extra; done++) this.operations.push([ENLARGE, tube + 1]);
  }

  pour(from: number, to: number): void {
    this.freeSpace[from]++;
    this.freeSpace[to]--;
    this.operations.push([POUR, from + 1, to + 1]);
  }

  /** Pours until `from` has `space` free, or `to` is full. */
  drain(from: number, to: number, space: number): void {
    while (this.freeSpace[from] < space && this.freeSpace[to] > 0) this.pour(from, to);
  }

  write(output: Writer): void {
    output.line(this.reversed.length, this.operations.length);
    output.lineOfInts(this.reversed);
    for (const operation of this.operations) output.lineOfInts(operation);
  }
}
