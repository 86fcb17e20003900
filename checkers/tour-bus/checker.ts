import { type Acceptance, decimalRatio, type Texts } from '../kit/index.ts';
import { readCity } from './instance.ts';
import { readTours } from './tours.ts';

export default function check({ input, output }: Texts): Acceptance {
  const city = readCity(input);
  const count = readTours(output, city).length;
  return {
    score: decimalRatio(BigInt(count * city.points.length), BigInt(city.roads.length)),
    message: `tours: ${count}, roads: ${city.roads.length}`,
  };
}
