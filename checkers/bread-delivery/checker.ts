import { type Acceptance, readCaseCount, type Texts } from '../kit/index.ts';
import { readDrive } from './drive.ts';
import { readCity } from './instance.ts';

/** The score is the number of distinct stores visited, the bakery included, summed over the cases. */
export default function check({ input, output }: Texts): Acceptance {
  let score = 0;
  for (let caseNumber = 1, count = readCaseCount(input); caseNumber <= count; caseNumber++) {
    score += new Set(readDrive(output, readCity(input), caseNumber).stores).size;
  }
  return { score };
}
