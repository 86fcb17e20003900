import { labelsKeepingZero, Network, type Parameters, type Random, type Writer } from '../kit/index.ts';
import { MAPS } from './maps.ts';

/** Places `count` clients among intersections 1..last. */
type Crowd = (random: Random, last: number, count: number) => number[];

const CROWDS: Record<string, Crowd> = {
  uniform: (random: Random, last: number, count: number): number[] =>
    Array.from({ length: count }, () => random.int(1, last)),
  /** One client at each intersection. */
  single: (_random: Random, last: number, count: number): number[] =>
    Array.from({ length: Math.min(last, count) }, (_, index) => index + 1),
  /** A few intersections hold most of the clients. */
  skewed: (random: Random, last: number, count: number): number[] => {
    const popularity = random.permutation(last);
    const rank = (): number => Math.floor(last * random.real() * random.real() * random.real());
    return Array.from({ length: count }, () => popularity[rank()] + 1);
  },
};

/** A copy of a map with `islands` more intersections, which are joined only to each other. */
function withIslands(random: Random, mainland: Network, islands: number): Network {
  const streets = new Network(mainland.size + islands);
  for (const [edge, from] of mainland.from.entries()) streets.add(from, mainland.to[edge], mainland.lengths[edge]);
  for (let node = mainland.size + 1; node < streets.size; node += 2) streets.add(node - 1, node, random.int(1, 1000));
  return streets;
}

/** Parameters: `map`, `crowd`, and optionally `cases`, `n`, `m`, `k` and `islands` (which count towards n and m). */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const cases = parameters.number('cases', 30);
  const size = parameters.number('n', 300);
  const islands = parameters.number('islands', 0);
  output.line(cases);
  for (let index = 0; index < cases; index++) {
    const mainland = new Network(size - islands);
    parameters.choice('map', MAPS)(random, mainland, parameters.number('m', 2000) - (islands >> 1));
    const homes = parameters.choice('crowd', CROWDS)(random, mainland.size - 1, parameters.number('k', 10_000));
    const labels = labelsKeepingZero(random, size);
    const streets = withIslands(random, mainland, islands).relabelled(random, labels);
    output.line(size, streets.edgeCount, homes.length);
    output.lineOfInts(random.shuffle(homes).map((home) => labels[home]));
    for (const [edge, from] of streets.from.entries()) output.line(from, streets.to[edge], streets.lengths[edge]);
  }
}
