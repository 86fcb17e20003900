import type { Reader } from '../kit/index.ts';

/** The entry of `pourCost` for two colours that react. */
export const FORBIDDEN = -1;
export const MAX_OPERATIONS = 2 ** 20;
/** The codes of the two operations in an output. */
export const POUR = 1;
export const ENLARGE = 2;

/** Colours and tubes are numbered from 0. */
export interface Puzzle {
  colours: number;
  /** Of each colour, and so of each tube at the start. */
  volume: number;
  enlargeCost: number[];
  pourCost: Int32Array[];
  /** Every tube's colours from the bottom up. The last two are empty. */
  contents: number[][];
}

export function readPuzzle(input: Reader): Puzzle {
  const colours = input.int(1, 4096, 'the number of colours');
  const volume = input.int(1, 4096, 'the volume of a tube');
  const enlargeCost = Array.from({ length: colours + 2 }, () => input.int(0, 1e6, 'the cost of an enlargement'));
  const pourCost = Array.from({ length: colours }, () =>
    new Int32Array(colours).map(() => input.int(FORBIDDEN, 1e6, 'the cost of a pour')),
  );
  const contents = Array.from({ length: colours }, () =>
    Array.from({ length: volume }, () => input.int(1, colours, 'a colour') - 1),
  );
  const amounts = new Int32Array(colours);
  for (const tube of contents) for (const colour of tube) amounts[colour]++;
  const uneven = amounts.findIndex((amount) => amount !== volume);
  if (uneven >= 0) input.reject(`there are ${amounts[uneven]} ml of colour ${uneven + 1}, and must be ${volume}`);
  return { colours, volume, enlargeCost, pourCost, contents: [...contents, [], []] };
}
