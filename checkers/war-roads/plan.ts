import type { Reader } from '../kit/index.ts';
import { type Country, type Job, jobBetween } from './instance.ts';

/** A job that occupies a crew from `day` to `day + job.days - 1`. */
export interface Booking {
  job: Job;
  day: number;
}

/** Reads the repairs and the new roads, and checks each by itself. */
export function readPlan(output: Reader, country: Country): Booking[] {
  const { roads } = country;
  const distance = roads.distances();
  const plan: Booking[] = [];
  const booked = new Set<number>();
  const book = (day: number, from: number, to: number): void => {
    const pair = Math.min(from, to) * roads.size + Math.max(from, to);
    if (booked.has(pair)) output.reject(`the road between cities ${from + 1} and ${to + 1} is already in the plan`);
    booked.add(pair);
    plan.push({ job: jobBetween(country, distance, from, to), day });
  };
  const readDay = (): number => output.int(1, undefined, 'a day');

  const repairCount = output.int(0, roads.edgeCount, 'the number of repairs');
  output.place = (): string => `repair ${plan.length + 1}`;
  while (plan.length < repairCount) {
    const day = readDay();
    const road = output.int(1, roads.edgeCount, 'a road') - 1;
    book(day, roads.from[road], roads.to[road]);
  }

  output.place = null;
  const newCount = output.int(0, (roads.size * (roads.size - 1)) / 2, 'the number of new roads');
  output.place = (): string => `new road ${plan.length - repairCount + 1}`;
  while (plan.length < repairCount + newCount) {
    const day = readDay();
    const from = output.int(1, roads.size, 'a city') - 1;
    const to = output.int(1, roads.size, 'a city') - 1;
    const cities = `cities ${from + 1} and ${to + 1}`;
    if (from === to) output.reject(`it joins city ${from + 1} to itself`);
    if (roads.find(from, to) >= 0) output.reject(`${cities} had a road, which can only be repaired`);
    if (!Number.isFinite(distance[from * roads.size + to])) output.reject(`${cities} never had a path between them`);
    book(day, from, to);
  }
  output.place = null;
  return plan;
}

/** A legal plan can cost about 10^19, which is past what a double holds exactly. */
export function planCost(plan: Booking[]): bigint {
  return plan.reduce((sum, { job, day }) => sum + BigInt(job.base) + BigInt(job.daily) * BigInt(day), 0n);
}
