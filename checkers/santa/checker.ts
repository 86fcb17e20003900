import { type Acceptance, decimalRatio, readCaseCount, type Texts } from '../kit/index.ts';
import { followCommands } from './commands.ts';
import { distanceTable, readLand } from './instance.ts';

/** Lengths are summed in these fractions of a unit, so that rounding errors cannot pile up over a long output. */
const SCALE = 2 ** 60;

/** The score is the distance flown in all the cases, to nine decimals. */
export default function check({ input, output }: Texts): Acceptance {
  let total = 0n;
  for (let caseNumber = 1, count = readCaseCount(input); caseNumber <= count; caseNumber++) {
    const land = readLand(input);
    const flights = new Int32Array(land.places.length ** 2);
    followCommands(output, land, caseNumber, (from, to) => flights[from * land.places.length + to]++);
    const distance = distanceTable(land);
    for (let pair = 0; pair < flights.length; pair++) {
      if (flights[pair] > 0) total += BigInt(flights[pair]) * BigInt(distance[pair] * SCALE);
    }
  }
  return { score: decimalRatio(total, BigInt(SCALE), 9) };
}
