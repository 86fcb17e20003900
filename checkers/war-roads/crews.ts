import { Annealing, type Budget, type Random } from '../kit/index.ts';
import type { Job } from './instance.ts';
import { insertByUrgency } from './list-schedule.ts';
import type { Booking } from './plan.ts';

const BATCH = 256;
/** Temperatures, as shares of the mean cost of a job's wait. */
const HOT = 0.05;
const COLD = 0.0001;

/** What a crew's jobs cost for not all starting on day 1. */
function waitingCost(jobs: Job[]): number {
  let total = 0;
  let waited = 0;
  for (const job of jobs) {
    total += job.daily * waited;
    waited += job.days;
  }
  return total;
}

/** Hands each job to the crew with the least work so far. */
function deal(jobs: Job[], crewCount: number): Job[][] {
  const crews = Array.from({ length: Math.min(crewCount, jobs.length) }, (): Job[] => []);
  const work = crews.map(() => 0);
  for (const job of jobs) {
    const idlest = work.indexOf(Math.min(...work));
    crews[idlest].push(job);
    work[idlest] += job.days;
  }
  return crews;
}

/** A crew's list with the job at `place`, if any, given up, and `gained`, if any, taken on. */
function traded(jobs: Job[], place: number, gained: Job | undefined): Job[] {
  const result = jobs.filter((_, index) => index !== place);
  if (gained !== undefined) insertByUrgency(result, gained);
  return result;
}

/**
 * Shares jobs, given in Smith's order, among the crews. Each crew works without a break from day 1 in that order, so
 * only the sharing is open; annealing improves it by moving and swapping jobs.
 */
export function bookCrews(jobs: Job[], crewCount: number, budget: Budget, random: Random): Booking[] {
  const crews = deal(jobs, crewCount);
  let cost = crews.reduce((sum, crew) => sum + waitingCost(crew), 0);
  let best = { cost, crews: crews.slice() };
  const scale = (cost + 1) / jobs.length;
  const annealing = new Annealing(budget, random, {
    hot: HOT * scale,
    cold: COLD * scale,
    maxBatches: jobs.length ** 2 / 2,
  });
  while (annealing.nextBatch()) {
    for (let move = 0; move < BATCH; move++) {
      const a = random.below(crews.length);
      const b = random.below(crews.length);
      if (a === b) continue;
      const placeA = random.below(crews[a].length);
      const placeB = random.chance(0.5) ? placeA : random.below(crews[b].length + 1);
      const newA = traded(crews[a], placeA, crews[b].at(placeB));
      const newB = traded(crews[b], placeB, crews[a].at(placeA));
      const rise = waitingCost(newA) + waitingCost(newB) - waitingCost(crews[a]) - waitingCost(crews[b]);
      if (rise >= annealing.allowance()) continue;
      crews[a] = newA;
      crews[b] = newB;
      cost += rise;
      if (cost < best.cost) best = { cost, crews: crews.slice() };
    }
  }
  return best.crews.flatMap((crew) => {
    let freeOn = 1;
    return crew.map((job) => {
      freeOn += job.days;
      return { job, day: freeOn - job.days };
    });
  });
}
