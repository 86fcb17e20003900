import { drawWalks, type Reader, readCaseCount } from '../kit/index.ts';
import { readDrive } from './drive.ts';
import { readCity } from './instance.ts';

export default function visualise(input: Reader, output: Reader): string {
  return drawWalks("The Chef's bread round", 'Dots: visited; large if again.', readCaseCount(input), (index) => {
    const city = readCity(input);
    const { stores, time } = readDrive(output, city, index + 1);
    const visited = `${new Set(stores).size} of ${city.streets.size} stores`;
    return {
      network: city.streets,
      nodes: stores,
      caption: `Case ${index + 1}: ${visited}, time ${time} of ${city.closingTime}`,
      weight: (store: number): number => Math.min(2, stores.filter((visit) => visit === store).length) ** 2,
    };
  });
}
