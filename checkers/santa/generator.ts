import type { Parameters, Point, Random, Writer } from '../kit/index.ts';

const SIDE = 10_000;

function generateCase(random: Random, children: number, output: Writer): void {
  const taken = new Set<string>();
  const freshPlace = (): Point => {
    const place: Point = [random.int(0, SIDE), random.int(0, SIDE)];
    if (taken.has(place.join())) return freshPlace();
    taken.add(place.join());
    return place;
  };
  const kinds = random.int(10, 50);
  output.line(children, kinds, random.int(50, 200), ...freshPlace());
  const smallest = random.int(1, 5);
  const largest = random.int(5, 20);
  output.lineOfInts(Array.from({ length: kinds }, () => random.int(smallest, largest)));
  for (let house = 1; house <= children; house++) {
    const holds = random.int(1, kinds);
    const other = random.int(1, kinds - 1);
    output.line(...freshPlace(), holds, other < holds ? other : other + 1);
  }
}

/** The contest's own procedure. The parameters `cases` and `n` make smaller inputs than the constraints allow. */
export default function generate(random: Random, parameters: Parameters, output: Writer): void {
  const cases = parameters.number('cases', 3);
  output.line(cases);
  for (let index = 0; index < cases; index++) generateCase(random, parameters.number('n', 500), output);
}
