import { joinNearest, type Network, type Random, scatterPoints } from '../kit/index.ts';

const MAX_LENGTH = 1000;

/** Fills an empty network with a connected map of at most `maxStreets` streets, which is at least a tree's worth. */
export type MapMaker = (random: Random, streets: Network, maxStreets: number) => void;

function randomMap(random: Random, streets: Network, maxStreets: number): void {
  const length = (): number => random.int(1, MAX_LENGTH);
  for (let node = 1; node < streets.size; node++) streets.add(random.below(node), node, length());
  streets.fillRandomly(random, maxStreets, length);
}

function geometric(maxTowns: number): MapMaker {
  return (random: Random, streets: Network, maxStreets: number): void => {
    const points = scatterPoints(random, streets.size, 2000, random.int(maxTowns >> 1, maxTowns));
    joinNearest(streets, points, maxStreets, (distance) => Math.min(MAX_LENGTH, 1 + Math.floor(distance)));
  };
}

/** Slow blocks with a fast avenue every few rows and columns. Many routes tie. */
function grid(random: Random, streets: Network, maxStreets: number): void {
  const width = random.int(8, 20);
  const spacing = random.int(3, 6);
  const length = (line: number): number => (line % spacing === 0 ? 40 : 50 * random.int(2, 4));
  for (let node = 1; node < streets.size; node++) {
    if (node % width > 0) streets.add(node - 1, node, length(Math.floor(node / width)));
    else streets.add(node - width, node, length(0));
  }
  for (let node = width; node < streets.size && streets.edgeCount < maxStreets; node++) {
    streets.add(node - width, node, length(node % width));
  }
}

/** Deep and branching, so that every subtree must be left the way it was entered. */
function tree(random: Random, streets: Network): void {
  const reach = random.int(4, 60);
  for (let node = 1; node < streets.size; node++) {
    streets.add(random.int(Math.max(0, node - reach), node - 1), node, random.int(1, random.pick([30, 400])));
  }
}

/** Dead-end arms that each open with a long street: greed sees that street, and not the cheap ones behind it. */
function spider(random: Random, streets: Network): void {
  const meanArm = random.int(5, 25);
  for (let node = 1; node < streets.size; node++) {
    if (node === 1 || random.below(meanArm) === 0) streets.add(0, node, random.int(100, MAX_LENGTH));
    else streets.add(node - 1, node, random.int(1, random.pick([10, 10, 300])));
  }
}

/** A ring with short cuts, each a little shorter than the step that it competes with, which lure greed off the ring. */
function decoys(random: Random, streets: Network, maxStreets: number): void {
  for (let node = 1; node < streets.size; node++) streets.add(node - 1, node, random.int(95, 105));
  streets.fillRandomly(random, Math.min(maxStreets, Math.ceil(1.3 * streets.size)), () => random.int(80, 94));
  streets.fillRandomly(random, maxStreets, () => random.int(300, MAX_LENGTH));
}

export const MAPS: Record<string, MapMaker> = {
  random: randomMap,
  plain: geometric(0),
  towns: geometric(16),
  grid,
  tree,
  spider,
  decoys,
};
