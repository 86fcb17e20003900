import { buildGraph, drawWalks, type Network, type Reader, readCaseCount, ShortestPaths } from '../kit/index.ts';
import { countClients, readCity } from './instance.ts';
import { readOrder, totalWait } from './order.ts';

/** Every intersection that the Chef passes. Dijkstra runs once for each goal, however often it recurs. */
function expand(streets: Network, order: Int32Array): number[] {
  const paths = new ShortestPaths(buildGraph(streets.size, streets.from, streets.to), streets.lengths);
  const towards = new Map<number, Int32Array>();
  const nodes = [0];
  let at = 0;
  for (const goal of order) {
    let next = towards.get(goal);
    if (next === undefined) {
      paths.from(goal);
      next = paths.previous.slice();
      towards.set(goal, next);
    }
    while (next[at] >= 0) {
      at = next[at];
      nodes.push(at);
    }
  }
  return nodes;
}

export default function visualise(input: Reader, output: Reader): string {
  return drawWalks("The Chef's repair route", "A dot's area: its clients.", readCaseCount(input), (index) => {
    const city = readCity(input);
    const order = readOrder(output, city, index + 1);
    const clients = countClients(city);
    const meanClients = order.length / clients.filter((count) => count > 0).length;
    const meanWait = (totalWait(city, order) / order.length).toFixed(2);
    return {
      network: city.streets,
      nodes: expand(city.streets, order),
      caption: `Case ${index + 1}: ${order.length} clients, mean wait ${meanWait}`,
      weight: (node: number): number => clients[node] / meanClients,
    };
  });
}
