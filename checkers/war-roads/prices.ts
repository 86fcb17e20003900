import { cheapestColumns } from '../kit/index.ts';
import type { Country, Job } from './instance.ts';
import { ListSchedule, urgency } from './list-schedule.ts';

export const CANDIDATES = 12;

/**
 * What each road would add to the cost of a given plan: its own price on the day that it would start, and the delay to
 * the less urgent jobs. These prices add up, unlike true costs, so they can guide a search one road at a time.
 */
export class Prices {
  /** Each city's most promising partners, at `city * CANDIDATES + rank`. */
  candidates: Int32Array = new Int32Array(0);
  /** The least that it costs to leave a city again, for one that the plan need not visit; 0 for a special one. */
  readonly toll: Float64Array;
  private readonly country: Country;
  private readonly size: number;
  private readonly jobs: Job[];
  private readonly jobOfPair: (Job | undefined)[];
  private readonly table: Float64Array;

  constructor(country: Country, jobs: Job[]) {
    this.country = country;
    this.size = country.roads.size;
    this.jobs = jobs;
    this.toll = new Float64Array(this.size);
    this.table = new Float64Array(this.size ** 2).fill(Number.POSITIVE_INFINITY);
    this.jobOfPair = new Array(this.size ** 2).fill(undefined);
    for (const job of jobs) {
      this.jobOfPair[job.from * this.size + job.to] = job;
      this.jobOfPair[job.to * this.size + job.from] = job;
      // With no plan to go by, suppose that a job waits for one like itself.
      this.set(job, job.base + job.daily * job.days);
    }
  }

  job(from: number, to: number): Job | undefined {
    return this.jobOfPair[from * this.size + to];
  }

  /** Infinity where no road is possible. */
  between(from: number, to: number): number {
    return this.table[from * this.size + to];
  }

  /** Prices every road against a plan in Smith's order. O(cities² log jobs). */
  update(plan: Job[]): void {
    const schedule = new ListSchedule(this.country.crews);
    schedule.cost(plan);
    const { days } = schedule;
    const urgencies = plan.map(urgency);
    // The cost of a day's work at each place in the list, chosen so that prices are continuous in urgency.
    const delay = new Float64Array(plan.length);
    for (let place = plan.length - 2; place >= 0; place--) {
      delay[place] =
        delay[place + 1] + (days[place + 1] - days[place]) * Math.sqrt(urgencies[place] * urgencies[place + 1]);
    }
    for (const job of this.jobs) {
      let place = 0;
      for (let last = plan.length - 1; place < last; ) {
        const middle = (place + last) >> 1;
        if (urgency(job) ** 2 < urgencies[middle] * urgencies[middle + 1]) place = middle + 1;
        else last = middle;
      }
      this.set(job, job.base + job.daily * days[place] + job.days * delay[place]);
    }
    this.rankPartners();
  }

  private set({ from, to }: Job, price: number): void {
    this.table[from * this.size + to] = price;
    this.table[to * this.size + from] = price;
  }

  private rankPartners(): void {
    const { size, table, toll } = this;
    const cheapest = cheapestColumns(table, size, 1);
    for (let city = 0; city < size; city++) toll[city] = this.between(city, cheapest[city]);
    for (const city of this.country.special) toll[city] = 0;
    const withTolls = new Float64Array(table.length);
    for (let from = 0; from < size; from++) {
      for (let to = 0; to < size; to++) withTolls[from * size + to] = table[from * size + to] + toll[to] / 2;
    }
    this.candidates = cheapestColumns(withTolls, size, CANDIDATES);
  }
}
