import type { Job } from './instance.ts';

/** Smith's rule: on one crew, jobs are best done in decreasing order of this. */
export function urgency(job: Job): number {
  return job.daily / job.days;
}

/** Adds a job to a list that is in Smith's order. O(jobs). */
export function insertByUrgency(jobs: Job[], job: Job): void {
  let place = jobs.length;
  for (; place > 0 && jobs[place - 1].daily * job.days < job.daily * jobs[place - 1].days; place--) {
    jobs[place] = jobs[place - 1];
  }
  jobs[place] = job;
}

/** Gives each job of a list in turn to the crew that is free first. O(jobs x crews). */
export class ListSchedule {
  /** The first day of each job in the list that was last priced. */
  readonly days: number[] = [];
  /** When the crews are next free, soonest first. */
  private readonly free: Float64Array;

  constructor(crews: number) {
    this.free = new Float64Array(crews);
  }

  cost(jobs: Job[]): number {
    const { free, days } = this;
    free.fill(1);
    let total = 0;
    for (let index = 0; index < jobs.length; index++) {
      const job = jobs[index];
      const release = free[0] + job.days;
      days[index] = free[0];
      total += job.base + job.daily * free[0];
      let place = 0;
      for (; place + 1 < free.length && free[place + 1] < release; place++) free[place] = free[place + 1];
      free[place] = release;
    }
    return total;
  }
}
