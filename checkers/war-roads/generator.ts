import { Network, type Parameters, type Random, type Writer } from '../kit/index.ts';

type Range = readonly [least: number, most: number];

const LENGTHS: Record<string, Range> = { wide: [1, 4096], narrow: [2038, 2058] };
const COSTS: Record<string, Range> = { wide: [1, 256], narrow: [108, 148] };
const CORE_PATHS = 10;

/** Adds the roads, and returns how many of the first cities may be special. */
type Builder = (random: Random, roads: Network, specialCount: number, length: () => number) => number;

function complete(_random: Random, roads: Network, _specialCount: number, length: () => number): number {
  for (let from = 0; from < roads.size; from++) for (let to = 0; to < from; to++) roads.add(from, to, length());
  return roads.size;
}

function sparse(random: Random, roads: Network, specialCount: number, length: () => number): number {
  const core = Math.min(roads.size, specialCount + (specialCount >> 1));
  for (let path = 0; path < CORE_PATHS; path++) {
    const order = random.permutation(core);
    for (let step = 1; step < core; step++) roads.add(order[step - 1], order[step], length());
  }
  roads.fillRandomly(random, Math.floor((roads.size * (roads.size - 1)) / 5), length);
  return core;
}

/** The contest's own procedure. Parameters: `network`, `k`, `lengths`, `costs`; `n` and `s` make smaller inputs. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const size = parameters.number('n', 256);
  const specialCount = parameters.number('k');
  const lengths = parameters.choice('lengths', LENGTHS);
  const [least, most] = parameters.choice('costs', COSTS);
  const built = new Network(size);
  const build = parameters.choice<Builder>('network', { complete, sparse });
  const eligible = build(random, built, specialCount, () => random.int(...lengths));
  const labels = random.permutation(size);
  const special = random.permutation(eligible).subarray(0, specialCount);
  const roads = built.relabelled(random, labels);
  output.line(size, roads.edgeCount, specialCount, parameters.number('s', 16));
  output.lineOfInts(special.map((city) => labels[city] + 1));
  for (let city = 0; city < size; city++) output.line(random.int(8 * least, 8 * most), random.int(8 * least, 8 * most));
  for (const [road, from] of roads.from.entries()) {
    output.line(from + 1, roads.to[road] + 1, roads.lengths[road], random.int(least, most), random.int(least, most));
  }
}
