import { type LineReader, leastSize, type Validator } from '../kit/index.ts';
import { FORBIDDEN } from './instance.ts';

const COLOURS = 512;
const VOLUME = 16;

function validatePourCosts(input: LineReader, colours: number): void {
  const costs: number[][] = [];
  for (let row = 0; row < colours; row++) {
    costs.push(Array.from({ length: colours }, () => input.int(FORBIDDEN, 100, 'the cost of a pour')));
    if (costs[row][row] !== 0) input.reject(`pouring colour ${row + 1} onto itself must cost 0`);
    const other = costs.findIndex((earlier, column) => earlier[row] !== costs[row][column]);
    if (other >= 0) input.reject(`the cost for colours ${other + 1} and ${row + 1} is not the same both ways`);
    input.endLine();
  }
}

const validator: Validator = (input: LineReader, args: string[]): void => {
  const colours = input.int(leastSize(args, COLOURS), COLOURS, 'N');
  const [volume] = input.lineOfInts(1, leastSize(args, VOLUME), VOLUME, 'M');
  input.lineOfInts(colours + 2, 1, 1000, 'the cost of an enlargement');
  validatePourCosts(input, colours);
  // The tubes hold N times M in all, so if no colour has more than M, each has just M.
  const amounts = new Int32Array(colours + 1);
  for (let tube = 0; tube < colours; tube++) {
    for (let level = 0; level < volume; level++) {
      const colour = input.int(1, colours, 'a colour');
      if (++amounts[colour] > volume) input.reject(`there are more than ${volume} ml of colour ${colour}`);
    }
    input.endLine();
  }
};

export default validator;
