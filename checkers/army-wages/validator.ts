import { type LineReader, leastSize } from '../kit/index.ts';
import { readHateRow, readHierarchy } from './instance.ts';

const CASES = 50;
const GENERALS = 16;
const SOLDIERS = 128;
const MAX_WAGE = 100;

export default function validate(input: LineReader, args: string[]): void {
  const [cases] = input.lineOfInts(1, leastSize(args, CASES), CASES, 'T');
  for (let index = 0; index < cases; index++) {
    const generals = input.int(leastSize(args, GENERALS), GENERALS, 'M');
    const [size] = input.lineOfInts(1, leastSize(args, SOLDIERS), SOLDIERS, 'N');
    for (let general = 0; general < generals; general++) {
      readHateRow(input, general, size);
      input.endLine();
    }
    input.lineOfInts(size, 1, MAX_WAGE, 'a wage');
    readHierarchy(input, size);
    input.endLine();
  }
}
