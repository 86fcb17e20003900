import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { bookCrews } from './crews.ts';
import { readCountry, requirePlan } from './instance.ts';
import { chooseRoads } from './search.ts';

const BUDGET_MS = 3200;
/** The share of the time for choosing roads; the rest goes to the calendar. */
const ROADS_SHARE = 0.92;

export default function solve(input: Reader, output: Writer, effort: number): void {
  const budget = new Budget(BUDGET_MS * effort);
  const random = new Random('war-roads');
  const country = readCountry(input);
  requirePlan(input, country.roads, country.special);
  const jobs = chooseRoads(country, budget.share(ROADS_SHARE), random);
  const plan = bookCrews(jobs, country.crews, budget.share(1), random);
  const repairs = plan.filter(({ job }) => job.road >= 0);
  const newRoads = plan.filter(({ job }) => job.road < 0);
  output.line(repairs.length);
  for (const { job, day } of repairs) output.line(day, job.road + 1);
  output.line(newRoads.length);
  for (const { job, day } of newRoads) output.line(day, job.from + 1, job.to + 1);
}
