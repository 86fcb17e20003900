import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { COMMAND } from './commands.ts';
import { HOME, type Land, readCaseCount, readLand } from './instance.ts';
import { planTrips } from './search.ts';

const BUDGET_MS = 2400;

/** Packs each wish that no earlier house of the trip supplies, flies the trip, and empties the bag at home. */
function writeTrip({ holds, wants }: Land, houses: number[], output: Writer): void {
  const collected: number[] = [];
  for (const house of houses) {
    const supplied = collected.indexOf(wants[house]);
    if (supplied < 0) output.line(COMMAND.load, wants[house]);
    else collected.splice(supplied, 1);
    collected.push(holds[house]);
  }
  for (const house of houses) {
    output.line(COMMAND.fly, house);
    output.line(COMMAND.unload, wants[house]);
    output.line(COMMAND.load, holds[house]);
  }
  output.line(COMMAND.fly, HOME);
  for (const kind of collected) output.line(COMMAND.unload, kind);
}

export default function solve(input: Reader, output: Writer, effort: number): void {
  const budget = new Budget(BUDGET_MS * effort);
  const random = new Random('santa');
  for (let left = readCaseCount(input); left > 0; left--) {
    const land = readLand(input);
    for (const houses of planTrips(land, budget.share(1 / left), random)) writeTrip(land, houses, output);
    output.line(COMMAND.end);
  }
}
