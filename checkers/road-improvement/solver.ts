import { buildGraph, largestDegree, type Reader, type RootedTree, rootTree, type Writer } from '../kit/index.ts';
import { readInstance } from './instance.ts';

/**
 * Each road's day, from 0. From the root down, a city gives the roads to its children the first days other than that
 * of the road above it, and so uses no more days than it has roads, or than its parent used. O(n).
 */
function assignDays({ size, edge, firstChild }: RootedTree): Int32Array {
  const dayOf = new Int32Array(size - 1);
  for (let city = 0; city < size; city++) {
    const taken = city === 0 ? -1 : dayOf[edge[city]];
    for (let child = firstChild[city], day = 0; child < firstChild[city + 1]; child++) {
      if (day === taken) day++;
      dayOf[edge[child]] = day++;
    }
  }
  return dayOf;
}

export default function solve(input: Reader, output: Writer): void {
  const roads = readInstance(input);
  const days = largestDegree(roads);
  const dayOf = assignDays(rootTree(roads));
  const numbers = dayOf.map((_, road) => road + 1);
  // A graph with an arc from each day to each of its roads groups them by day.
  const { start, target } = buildGraph(days, dayOf, numbers, true);
  output.line(days);
  for (let day = 0; day < days; day++) {
    output.int(start[day + 1] - start[day]);
    output.lineOfInts(target.subarray(start[day], start[day + 1]));
  }
}
