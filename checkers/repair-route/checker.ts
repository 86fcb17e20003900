import { type Acceptance, decimalRatio, readCaseCount, type Texts } from '../kit/index.ts';
import { readCity } from './instance.ts';
import { readOrder, totalWait } from './order.ts';

/** The score is the sum of the cases' mean waits, kept as one exact fraction until it is printed. */
export default function check({ input, output }: Texts): Acceptance {
  let numerator = 0n;
  let denominator = 1n;
  for (let caseNumber = 1, count = readCaseCount(input); caseNumber <= count; caseNumber++) {
    const city = readCity(input);
    const total = totalWait(city, readOrder(output, city, caseNumber));
    const clients = BigInt(city.homes.length);
    numerator = numerator * clients + BigInt(total) * denominator;
    denominator *= clients;
  }
  return { score: decimalRatio(numerator, denominator) };
}
