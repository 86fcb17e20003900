import { type LineReader, leastSize, Network } from '../kit/index.ts';
import { requirePlan } from './instance.ts';

const CITIES = 256;
const CREWS = 16;

export default function validate(input: LineReader, args: string[]): void {
  const size = input.int(leastSize(args, CITIES), CITIES, 'N');
  const roadCount = input.int(leastSize(args, CREWS), (size * (size - 1)) / 2, 'M');
  const specialCount = input.int(2, size, 'K');
  input.int(leastSize(args, CREWS), CREWS, 'S');
  input.endLine();
  const special = Array.from({ length: specialCount }, () => input.int(1, size, 'a special city') - 1);
  if (new Set(special).size < specialCount) input.reject('a special city is listed twice');
  input.endLine();
  for (let city = 0; city < size; city++) input.lineOfInts(2, 1, 2048, 'P or Q');
  const roads = new Network(size);
  for (let road = 1; road <= roadCount; road++) {
    const from = input.int(1, size, 'U') - 1;
    const to = input.int(1, size, 'V') - 1;
    if (!roads.add(from, to, input.int(1, 4096, 'L'))) input.reject(`road ${road} is a loop or a repeat`);
    input.lineOfInts(2, 1, 256, 'A or B');
  }
  requirePlan(input, roads, special);
}
