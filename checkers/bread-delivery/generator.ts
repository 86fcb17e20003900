import { labelsKeepingZero, Network, type Parameters, type Random, type Writer } from '../kit/index.ts';
import type { City } from './instance.ts';
import { MAPS } from './maps.ts';

function writeCity({ streets, closingTime }: City, output: Writer): void {
  output.line(streets.size, streets.edgeCount, closingTime);
  for (const [edge, from] of streets.from.entries()) output.line(from, streets.to[edge], streets.lengths[edge]);
}

/** The extremes of the constraints: a lone bakery, no streets, and streets that each take the whole day. */
function extremeCities(random: Random, size: number): City[] {
  const slow = new Network(size, true);
  slow.fillRandomly(random, 10_000, () => 1_000_000_000);
  return [
    { streets: new Network(1, true), closingTime: 0 },
    { streets: new Network(size, true), closingTime: 1_000_000_000 },
    { streets: slow, closingTime: 1_000_000_000 },
  ];
}

/** Parameters: `map`, and optionally `cases`, `n`, `m` and `extremes` (how many of the cases are extreme ones). */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const cases = parameters.number('cases', 40);
  const size = parameters.number('n', 300);
  const extremes = parameters.number('extremes', 0);
  const cities = extremes > 0 ? extremeCities(random, size).slice(0, extremes) : [];
  while (cities.length < cases) {
    const streets = new Network(size, true);
    const closingTime = parameters.choice('map', MAPS)(random, streets, parameters.number('m', 10_000));
    cities.push({ streets: streets.relabelled(random, labelsKeepingZero(random, size)), closingTime });
  }
  output.line(cities.length);
  for (const city of cities) writeCity(city, output);
}
