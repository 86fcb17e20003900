import { DisjointSets, type LineReader, Network } from '../kit/index.ts';

const CITIES = 256;
const CREWS = 16;

export default function validate(input: LineReader): void {
  input.int(CITIES, CITIES, 'N');
  const roadCount = input.int(CREWS, (CITIES * (CITIES - 1)) / 2, 'M');
  const specialCount = input.int(2, CITIES, 'K');
  input.int(CREWS, CREWS, 'S');
  input.endLine();
  const special = Array.from({ length: specialCount }, () => input.int(1, CITIES, 'a special city') - 1);
  if (new Set(special).size < specialCount) input.reject('a special city is listed twice');
  input.endLine();
  for (let city = 0; city < CITIES; city++) input.lineOfInts(2, 1, 2048, 'P or Q');
  const roads = new Network(CITIES);
  const regions = new DisjointSets(CITIES);
  for (let road = 1; road <= roadCount; road++) {
    const from = input.int(1, CITIES, 'U') - 1;
    const to = input.int(1, CITIES, 'V') - 1;
    if (!roads.add(from, to, input.int(1, 4096, 'L'))) input.reject(`road ${road} is a loop or a repeat`);
    regions.union(from, to);
    input.lineOfInts(2, 1, 256, 'A or B');
  }
  // Any two cities of one region can have a road, so three of them are enough for a ring.
  if (regions.sizeOf(special[0]) < 3 || special.some((city) => regions.find(city) !== regions.find(special[0]))) {
    input.reject('no plan can join the special cities twice over');
  }
}
