import { Budget, Random, type Reader, readCaseCount, type Writer } from '../kit/index.ts';
import { COMMAND } from './commands.ts';
import { HOME, type Land, readLand } from './instance.ts';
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
    const tooBig = [...land.holds, ...land.wants].find((kind) => land.volumes[kind] > land.capacity);
    if (tooBig !== undefined) input.reject(`no plan exists, since present ${tooBig} does not fit the bag`);
    for (const houses of planTrips(land, budget.share(1 / left), random)) writeTrip(land, houses, output);
    output.line(COMMAND.end);
  }
}
