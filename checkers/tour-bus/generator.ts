import type { Parameters, Point, Random, Writer } from '../kit/index.ts';
import { GeneralPosition } from './general-position.ts';
import { MAX_COORDINATE, MAX_LOCATIONS, MIN_LOCATIONS } from './instance.ts';

/**
 * Starts again from nothing at the first three points in line, so that every legal set is equally likely. Fifty points
 * take some 300,000 attempts.
 */
function randomPoints(random: Random, size: number): Point[] {
  const set = new GeneralPosition();
  while (set.size < size) {
    if (!set.add(random.below(MAX_COORDINATE + 1), random.below(MAX_COORDINATE + 1))) set.size = 0;
  }
  return set.points();
}

function randomRoads(random: Random, size: number, density: number): string[] {
  for (;;) {
    const table = Array.from({ length: size }, () => new Array<string>(size).fill('N'));
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) if (random.chance(density)) table[a][b] = table[b][a] = 'Y';
    }
    if (table.every((row) => row.includes('Y'))) return table.map((row) => row.join(''));
  }
}

/** The contest's own procedure. The parameters `n` and `p` fix what it would otherwise draw. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const size = parameters.number('n', random.int(MIN_LOCATIONS, MAX_LOCATIONS));
  const density = parameters.number('p', 0.3 + 0.7 * random.real());
  output.line(size);
  for (const point of randomPoints(random, size)) output.line(...point);
  for (const row of randomRoads(random, size, density)) output.line(row);
}
