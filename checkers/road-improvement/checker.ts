import { type Acceptance, largestDegree, type Reader, type Texts, type TreeEdges } from '../kit/index.ts';
import { readInstance } from './instance.ts';

/** Reads the days' lists in O(n): each city keeps the last day that it worked, so nothing is cleared between days. */
function checkSchedule({ size, from, to }: TreeEdges, days: number, output: Reader): void {
  const lastWorked = new Int32Array(size);
  const repairedOn = new Int32Array(size - 1);
  let day = 1;
  const employ = (city: number, road: number): void => {
    if (lastWorked[city] === day) output.reject(`road ${road + 1} needs the crew of city ${city + 1}, which is busy`);
    lastWorked[city] = day;
  };
  output.place = (): string => `day ${day}`;
  for (; day <= days; day++) {
    for (let left = output.int(0, size - 1, 'the number of roads'); left > 0; left--) {
      const road = output.int(1, size - 1, 'a road') - 1;
      if (repairedOn[road] > 0) output.reject(`road ${road + 1} was already repaired on day ${repairedOn[road]}`);
      repairedOn[road] = day;
      employ(from[road], road);
      employ(to[road], road);
    }
  }
  output.expectEnd();
  if (repairedOn.includes(0)) output.reject(`road ${repairedOn.indexOf(0) + 1} is never repaired`);
}

/** A legal schedule needs a day for each road of the busiest city, and a tree never needs more. */
export default function check({ input, output }: Texts): Acceptance {
  const roads = readInstance(input);
  const days = output.int(0, roads.size - 1, 'the number of days');
  checkSchedule(roads, days, output);
  if (days > largestDegree(roads)) output.reject(`the roads can be repaired in fewer than ${days} days`);
  return {};
}
