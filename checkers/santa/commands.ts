import type { Reader } from '../kit/index.ts';
import { HOME, type Land } from './instance.ts';

export const COMMAND = { end: 0, fly: 1, load: 2, unload: 3 } as const;

/** Told of each flight, with the volume in the bag. */
type FlightListener = (from: number, to: number, load: number) => void;

function checkHouses({ volumes, wants }: Land, stored: Int32Array, output: Reader): void {
  for (let house = 1; house < wants.length; house++) {
    for (let kind = 1; kind < volumes.length; kind++) {
      const count = stored[house * volumes.length + kind];
      const wanted = kind === wants[house] ? 1 : 0;
      if (count !== wanted) output.reject(`house ${house} ends with ${count} of present ${kind}, not ${wanted}`);
    }
  }
}

/** Carries out one case's commands, and rejects them at the first rule that they break. O(commands + N G). */
export function followCommands(output: Reader, land: Land, caseNumber: number, onFlight: FlightListener): void {
  const { capacity, volumes, places, holds } = land;
  const kinds = volumes.length;
  const bag = new Int32Array(kinds);
  const stored = new Int32Array(places.length * kinds);
  for (let house = 1; house < places.length; house++) stored[house * kinds + holds[house]] = 1;
  let at = HOME;
  let load = 0;
  let number = 1;
  output.place = (): string => `case ${caseNumber}, command ${number}`;
  for (; ; number++) {
    const command = output.int(COMMAND.end, COMMAND.unload, 'a command');
    if (command === COMMAND.end) break;
    if (command === COMMAND.fly) {
      const to = output.int(HOME, places.length - 1, 'a house');
      onFlight(at, to, load);
      at = to;
      continue;
    }
    const kind = output.int(1, kinds - 1, 'a present');
    const gain = command === COMMAND.load ? 1 : -1;
    bag[kind] += gain;
    stored[at * kinds + kind] -= gain;
    load += gain * volumes[kind];
    if (bag[kind] < 0) output.reject(`the bag holds no present ${kind}`);
    if (at !== HOME && stored[at * kinds + kind] < 0) output.reject(`house ${at} holds no present ${kind}`);
    if (load > capacity) output.reject(`present ${kind} fills the bag to ${load}, past its volume of ${capacity}`);
  }
  if (at !== HOME) output.reject(`Santa ends at house ${at}, not at home`);
  checkHouses(land, stored, output);
}
