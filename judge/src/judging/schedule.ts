import { setMaxListeners } from 'node:events';
import type { WorkOptions } from '../model/judge.ts';
import type { TestResult } from '../model/result.ts';
import type { TestCase } from '../model/test-set.ts';
import type { SlotPool } from '../sandbox/slots.ts';
import type { NeededTests } from '../scoring/needed.ts';

export interface Schedule<Slot> extends WorkOptions {
  slots: SlotPool<Slot>;
  spareSlot?: boolean;
  tests: TestCase[];
  /** Null to run every test. */
  needed: Pick<NeededTests, 'record' | 'isNeeded'> | null;
  judge(test: TestCase, slot: Slot, signal: AbortSignal): Promise<TestResult>;
  onResult?(result: TestResult): void;
}

/** Judges one test after another, on whichever slot is free. */
interface Runner {
  /** Stops the test that is under way. */
  controller: AbortController;
  test: TestCase | null;
}

/**
 * Judges tests on every free slot. A test may start before the ones ahead of it have ended, but results are taken in
 * order, and one that those make needless is dropped: so they are exactly the results of a run on one slot.
 */
export async function runTests<Slot>(schedule: Schedule<Slot>): Promise<TestResult[]> {
  const { slots, tests, needed, priority, signal } = schedule;
  const results: TestResult[] = [];
  const finished = new Map<TestCase, TestResult>();
  const isNeeded = (test: TestCase): boolean => needed?.isNeeded(test) ?? true;
  const length = schedule.spareSlot ? Math.max(1, slots.size - 1) : slots.size;
  const runners = Array.from({ length }, (): Runner => ({ controller: new AbortController(), test: null }));
  /** Stops the runners that are waiting for a slot, once there is nothing left to start or something has gone wrong. */
  const waiting = new AbortController();
  setMaxListeners(0, waiting.signal);
  const errors: unknown[] = [];
  let started = 0;
  let taken = 0;

  function hasMore(): boolean {
    while (started < tests.length && !isNeeded(tests[started])) started++;
    if (started === tests.length) waiting.abort(null);
    return !waiting.signal.aborted;
  }

  function takeResults(): void {
    for (; taken < tests.length; taken++) {
      if (!isNeeded(tests[taken])) continue;
      const result = finished.get(tests[taken]);
      if (!result) break;
      needed?.record(result);
      results.push(result);
      schedule.onResult?.(result);
    }
    for (const runner of runners) if (runner.test && !isNeeded(runner.test)) runner.controller.abort();
  }

  function fail(error: unknown): void {
    errors.push(error);
    waiting.abort(null);
    for (const runner of runners) runner.controller.abort(error);
  }

  async function step(runner: Runner, slot: Slot): Promise<void> {
    if (!hasMore()) return;
    const test = tests[started++];
    if (runner.controller.signal.aborted) runner.controller = new AbortController();
    runner.test = test;
    try {
      finished.set(test, await schedule.judge(test, slot, runner.controller.signal));
    } catch (error) {
      if (isNeeded(test)) throw error;
    }
    runner.test = null;
    if (errors.length === 0) takeResults();
  }

  const abort = (): void => fail(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  const options = { priority, signal: waiting.signal };
  const work = runners.map((runner) => slots.repeat(options, hasMore, (slot) => step(runner, slot).catch(fail)));
  // A runner can only reject by leaving the queue for a slot.
  await Promise.allSettled(work);
  signal?.removeEventListener('abort', abort);
  if (errors.length > 0) throw errors[0];
  return results;
}
