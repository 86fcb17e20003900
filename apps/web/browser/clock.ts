const TICK_MS = 1000;
const JUMP_MS = 5000;
const TIMEOUT_MS = 10_000;

const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];

/** It changes when the browser's clock is set, and on most systems when the computer sleeps. */
function origin(): number {
  return Date.now() - performance.now();
}

/** How far the server's clock is ahead of the browser's. */
let aheadMs = Number(document.documentElement.dataset.now) - (origin() + (arrival?.responseStart ?? 0));

/** The browser's own clock may be hours out, and it is the server's that starts and ends a contest. */
export function serverNow(): number {
  return Date.now() + aheadMs;
}

async function askServer(): Promise<void> {
  const response = await fetch('/clock', { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const { now } = await response.json();
  if (typeof now !== 'number') throw new Error(response.statusText);
  aheadMs = now - Date.now();
}

/** Sets the clock again whenever it cannot be trusted, and then calls `changed`. */
export function watchClock(changed: () => void): void {
  let knownOrigin = origin();
  // A page that comes from the browser's cache bears the time at which it was first fetched.
  let isDoubtful = arrival?.type === 'back_forward' || arrival?.transferSize === 0;
  addEventListener('pageshow', ({ persisted }: PageTransitionEvent) => {
    isDoubtful ||= persisted;
  });
  const tick = async (): Promise<void> => {
    const found = origin();
    if (!document.hidden && (isDoubtful || Math.abs(found - knownOrigin) > JUMP_MS)) {
      try {
        await askServer();
        [knownOrigin, isDoubtful] = [found, false];
        changed();
      } catch {
        // The network may take a moment to come back after a sleep.
      }
    }
    setTimeout(tick, TICK_MS);
  };
  void tick();
}
