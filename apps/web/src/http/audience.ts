import { type EventLoopUtilization, performance } from 'node:perf_hooks';
import type { Core, Topic } from '@podium/core';

const SHORTEST_ROUND_MS = 200;
/** Each listener answers an event by reading again, so they are told in turn: this many a second, in any case. */
const LEAST_RATE = 40;
/** Where there are more, it is as many as will reach them all in one round of this length, up to the most. */
const ROUND_MS = 1700;
const MOST_RATE = 700;
/** A process that is busier than this keeps to the least rate, so that other pages do not wait. */
const BUSY = 0.8;
const BUSY_WINDOW_MS = 100;
/** Told together. Readings that arrive together share their queries and their rendering, and cost far less. */
const BATCH = 24;

export type Listener = (topic: Topic) => void;

let lastMeasure: EventLoopUtilization = performance.eventLoopUtilization();
let wasBusy = false;

function isBusy(): boolean {
  const { idle, active, utilization } = performance.eventLoopUtilization(lastMeasure);
  if (idle + active >= BUSY_WINDOW_MS)
    [lastMeasure, wasBusy] = [performance.eventLoopUtilization(), utilization > BUSY];
  return wasBusy;
}

/**
 * All who follow one topic, on one subscription. A change starts a round, in which each listener is told once. Changes
 * during a round make one more, so nobody is ever more than a round behind.
 */
export class Audience {
  readonly listeners = new Set<Listener>();
  private readonly topic: Topic;
  private readonly unsubscribe: () => void;
  private timer: NodeJS.Timeout | undefined;
  private changed = false;

  constructor(core: Core, topic: Topic) {
    this.topic = topic;
    this.unsubscribe = core.events.subscribe(topic, () => {
      this.changed = true;
      if (!this.timer) this.startRound();
    });
  }

  close(): void {
    clearTimeout(this.timer);
    this.unsubscribe();
  }

  private startRound(): void {
    this.timer = undefined;
    if (!this.changed) return;
    this.changed = false;
    const round = [...this.listeners];
    const fullRate = Math.min(Math.max(LEAST_RATE, (1000 * round.length) / ROUND_MS), MOST_RATE);
    const startedAt = performance.now();
    const step = (): void => {
      const batch = round.splice(0, BATCH);
      for (const tell of batch) tell(this.topic);
      const pauseMs = (1000 * batch.length) / (isBusy() ? LEAST_RATE : fullRate);
      this.timer =
        round.length > 0
          ? setTimeout(step, pauseMs)
          : setTimeout(() => this.startRound(), Math.max(pauseMs, startedAt + SHORTEST_ROUND_MS - performance.now()));
    };
    step();
  }
}
