import { setTimeout as sleep } from 'node:timers/promises';

const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 10_000;

/** A process that has started well. */
export interface Service {
  /** Resolves with the reason. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

/**
 * Starts `first`'s successor whenever it ends, waiting longer after each start that fails.
 * Returns how to stop whichever is running.
 */
export function keepRunning(
  first: Service,
  start: () => Promise<Service>,
  report: (reason: string) => void,
): () => Promise<void> {
  const stopping = new AbortController();
  const stopped = new Promise<undefined>((resolve) =>
    stopping.signal.addEventListener('abort', () => resolve(undefined)),
  );

  async function restart(): Promise<Service | undefined> {
    for (let delay = FIRST_DELAY_MS; ; delay = Math.min(2 * delay, LONGEST_DELAY_MS)) {
      await Promise.race([sleep(delay), stopped]);
      if (stopping.signal.aborted) return undefined;
      try {
        return await start();
      } catch (error) {
        report((error as Error).message);
      }
    }
  }

  async function watch(): Promise<void> {
    for (let service: Service | undefined = first; service; service = await restart()) {
      const reason = await Promise.race([service.ended, stopped]);
      if (reason === undefined) return service.stop();
      report(reason);
    }
  }

  const watching = watch();
  return () => {
    stopping.abort();
    return watching;
  };
}
