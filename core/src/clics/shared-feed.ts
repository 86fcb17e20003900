/** One view of one contest, which is read once for all who follow it. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { FullContest } from '../contests/stored.ts';
import type { Core } from '../core.ts';
import type { Topic } from '../events.ts';
import type { Viewer } from '../viewer.ts';
import { clicsIdOf, findClicsContest } from './contest.ts';
import { FeedLog } from './feed-log.ts';
import { readSnapshot } from './snapshot.ts';

const SHORTEST_PAUSE_MS = 200;
/** A pause is also this many times as long as the last reading, so a large contest cannot keep the process busy. */
const PAUSE_RATIO = 4;
/** Some changes make no event, such as a new entrant. */
const LONGEST_WAIT_MS = 5000;

/** A request's one look at the changes would otherwise serve for as long as its feed is open. */
export function withFreshLook<T>(core: Core, read: () => Promise<T>): Promise<T> {
  return core.changes.beginRead((end) => read().finally(end));
}

export class SharedFeed {
  readonly log = new FeedLog();
  private readonly core: Core;
  private readonly viewer: Viewer;
  private contest: FullContest;
  private followers = 0;
  private subscriptions: (() => void)[] = [];
  private changed = Promise.withResolvers<void>();
  private lastReading: Promise<unknown> = Promise.resolve();
  private nextReading: Promise<void> | null = null;
  private round: Promise<void> | null = null;
  private readAt = 0;
  private pauseMs = SHORTEST_PAUSE_MS;

  constructor(core: Core, viewer: Viewer, contest: FullContest) {
    this.core = core;
    this.viewer = viewer;
    this.contest = contest;
  }

  /** Brings the log up to date. A reading that is under way may have begun too early, so callers share the next. */
  refresh(): Promise<void> {
    if (this.nextReading) return this.nextReading;
    const reading = this.lastReading.then(() => {
      this.nextReading = null;
      return withFreshLook(this.core, () => this.read());
    });
    this.nextReading = reading;
    this.lastReading = reading.catch(() => {});
    return reading;
  }

  /** Events are heard for as long as anyone follows. Returns how to stop. */
  follow(): () => void {
    if (this.followers++ === 0) {
      const { id } = this.contest;
      const topics: Topic[] = this.viewer ? [`contest:${id}`, `contest-results:${id}`] : [`contest:${id}`];
      this.subscriptions = topics.map((topic) => this.core.events.subscribe(topic, () => this.changed.resolve()));
      // For whatever has happened since the last reading.
      this.changed.resolve();
    }
    return (): void => {
      if (--this.followers === 0) for (const stop of this.subscriptions) stop();
    };
  }

  /** For a follower: waits until something may have changed, and the log has been brought up to date. */
  nextRound(): Promise<void> {
    this.round ??= this.waitAndRefresh().finally(() => {
      this.round = null;
    });
    return this.round;
  }

  private async waitAndRefresh(): Promise<void> {
    const { startsAt, freezesAt, endsAt } = this.contest;
    const moments = [startsAt, freezesAt, endsAt].map(Number).filter((time) => time > this.readAt);
    const due = Math.min(this.readAt + LONGEST_WAIT_MS, ...moments);
    const wait = (ms: number): Promise<void> => sleep(Math.max(0, ms), undefined, { ref: false });
    await Promise.all([wait(this.pauseMs), Promise.race([this.changed.promise, wait(due - Date.now())])]);
    if (!this.core.closing.aborted) await this.refresh();
  }

  private async read(): Promise<void> {
    // A round that is waiting for the old promise must not miss the events that the new one gets.
    this.changed.resolve();
    this.changed = Promise.withResolvers();
    this.readAt = Date.now();
    this.contest = await findClicsContest(this.core, this.viewer, clicsIdOf(this.contest));
    this.log.take(await readSnapshot(this.core, this.viewer, this.contest));
    this.pauseMs = Math.max(SHORTEST_PAUSE_MS, PAUSE_RATIO * (Date.now() - this.readAt));
  }
}
