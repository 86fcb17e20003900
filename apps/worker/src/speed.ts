import type { Judge } from '@podium/judge';
import { repeat } from './repeat.ts';

/** A machine's speed can change with its neighbours and its temperature. */
const TIME_EVERY_MS = 10 * 60_000;

export interface SpeedWatch {
  /** The CPU time that the fixed workload last took. Null until it has been timed. */
  workloadMs(): number | null;
  stop(): Promise<void>;
}

/** Times the workload now, and again from time to time. */
export function watchSpeed(judge: Judge, onError: (error: Error) => void): SpeedWatch {
  let workloadMs: number | null = null;
  const stopping = new AbortController();
  const measure = async (): Promise<void> => {
    workloadMs = await judge.timeWorkload({ signal: stopping.signal });
  };
  const report = (error: Error): void => (stopping.signal.aborted ? undefined : onError(error));
  const first = measure().catch(report);
  const stopRepeating = repeat(TIME_EVERY_MS, measure, report);
  return {
    workloadMs: () => workloadMs,
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all([first, stopRepeating()]);
    },
  };
}
