/** Runs `task` every `intervalMs`, never two at once, until stopped. Stopping waits for the one in hand. */
export function repeat(
  intervalMs: number,
  task: () => Promise<void>,
  onError: (error: Error) => void,
): () => Promise<void> {
  let running: Promise<void> | null = null;
  const timer = setInterval(() => {
    running ??= task()
      .catch(onError)
      .finally(() => {
        running = null;
      });
  }, intervalMs);
  return async (): Promise<void> => {
    clearInterval(timer);
    await running;
  };
}
