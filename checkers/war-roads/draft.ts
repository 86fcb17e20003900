import type { Country, Job } from './instance.ts';
import { insertByUrgency } from './list-schedule.ts';

/** A set of roads with a proposed change on top, which is then kept or undone. No road changes twice in a proposal. */
export class Draft {
  /** The roads before the proposal, in Smith's order. */
  kept: Job[] = [];
  /** The roads at each city, the proposal included. */
  readonly roadsAt: Job[][];
  readonly added: Job[] = [];
  readonly removed: Job[] = [];
  private readonly isSpecial: Uint8Array;

  constructor({ roads, special }: Country, first: Job[]) {
    this.roadsAt = Array.from({ length: roads.size }, (): Job[] => []);
    this.isSpecial = new Uint8Array(roads.size);
    for (const city of special) this.isSpecial[city] = 1;
    for (const job of first) this.add(job);
    this.keep(this.list());
  }

  /** Whether the city is a dead end, or a special city with no road at all. */
  isLoose(city: number): boolean {
    const degree = this.roadsAt[city].length;
    return degree === 1 || (degree === 0 && this.isSpecial[city] === 1);
  }

  isOptional(city: number): boolean {
    return this.isSpecial[city] === 0;
  }

  canAdd(job: Job): boolean {
    return !this.roadsAt[job.from].includes(job) && !this.removed.includes(job);
  }

  add(job: Job): void {
    this.link(job);
    this.added.push(job);
  }

  remove(job: Job): void {
    this.unlink(job);
    this.removed.push(job);
  }

  /** The roads with the proposal, in Smith's order. */
  list(): Job[] {
    const jobs = this.kept.slice();
    for (const job of this.removed) jobs.splice(jobs.indexOf(job), 1);
    for (const job of this.added) insertByUrgency(jobs, job);
    return jobs;
  }

  /** Ends the proposal, whose `list` is given. */
  keep(list: Job[]): void {
    this.kept = list;
    this.added.length = 0;
    this.removed.length = 0;
  }

  undo(): void {
    for (let job = this.added.pop(); job !== undefined; job = this.added.pop()) this.unlink(job);
    for (let job = this.removed.pop(); job !== undefined; job = this.removed.pop()) this.link(job);
  }

  private link(job: Job): void {
    this.roadsAt[job.from].push(job);
    this.roadsAt[job.to].push(job);
  }

  private unlink(job: Job): void {
    drop(this.roadsAt[job.from], job);
    drop(this.roadsAt[job.to], job);
  }
}

function drop(jobs: Job[], job: Job): void {
  let place = 0;
  while (jobs[place] !== job) place++;
  jobs[place] = jobs[jobs.length - 1];
  jobs.pop();
}
