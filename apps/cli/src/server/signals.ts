/** One Ctrl-C arrives several times: from the terminal, and from each of npm and the launcher, which pass it on. */
const ECHO_MS = 1000;
const INTERRUPTED = 130;

/** Resolves at the first request to stop. A second request ends the process at once. */
export function stopRequested(): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  let firstAt: number | undefined;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > ECHO_MS) process.exit(INTERRUPTED);
      resolve();
    });
  }
  return promise;
}
