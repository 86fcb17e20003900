/**
 * Each lane is one BullMQ queue, so that waiting work of one kind never takes the places of another.
 * A worker gives its slots, test by test, to the lane that comes first here.
 */
export const LANES = [
  /** A user's oldest unfinished submission, and trials. */
  'live',
  /** A user's further submissions, and uploaded test sets. */
  'backlog',
  /** Work that has been cut short twice, taken one at a time so that what kills a worker takes nothing else to JE. */
  'suspect',
  'rejudge',
  /** The built-in problems' tests. */
  'setup',
  /** Reference solvers, for the leaderboards' marks. */
  'marks',
] as const;

export type Lane = (typeof LANES)[number];

/** By the name of its table. */
export const WORK_KINDS = ['Attempt', 'Trial', 'TestSet'] as const;

export type WorkKind = (typeof WORK_KINDS)[number];

/** All that the queue carries. */
export interface Job {
  kind: WorkKind;
  id: number;
}

export interface QueuedWork extends Job {
  lane: string;
  /** Lower goes first within a lane. */
  priority: number;
  tries: number;
}

/** `passed` leaves the job for a worker that can do it. */
export type Handling = 'handled' | 'passed';

export interface Consumer {
  /** Takes no more jobs, and waits for those in hand. */
  close(): Promise<void>;
}

/**
 * Tells workers what to claim, and nothing more: Postgres knows what is unfinished, so a job may be lost or
 * delivered twice without harm.
 */
export interface JobQueue {
  /** Adds the jobs that the queue lacks. It neither fails nor waits long, since the sweep sends again what was lost. */
  send(work: QueuedWork[]): Promise<void>;
  consume(lane: Lane, concurrency: number, leaseMs: number, handle: (job: Job) => Promise<Handling>): Consumer;
}
