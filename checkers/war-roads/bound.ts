import type { Reader } from '../kit/index.ts';
import { possibleJobs, readCountry } from './instance.ts';

/**
 * A lower bound in two parts. Each special city pays half of its two cheapest roads at day-1 prices. And at least K
 * roads are needed, of which the j-th to start waits out at least the floor(j / S) shortest jobs; those waits are paired
 * with the K smallest daily rises, the largest rise first.
 */
export default function bound(input: Reader): number {
  const country = readCountry(input);
  const { special, crews } = country;
  const jobs = possibleJobs(country);
  let total = 0;
  for (const city of special) {
    const touching = jobs.filter(({ from, to }) => from === city || to === city);
    const [cheapest, second] = Float64Array.from(touching, ({ base, daily }) => base + daily).sort();
    total += (cheapest + second) / 2;
  }
  const durations = Float64Array.from(jobs, ({ days }) => days).sort();
  const rises = Float64Array.from(jobs, ({ daily }) => daily).sort();
  let wait = 0;
  for (let rank = 0; rank < special.length; rank++) {
    if (rank > 0 && rank % crews === 0) wait += durations[rank / crews - 1];
    total += wait * rises[special.length - 1 - rank];
  }
  return total;
}
