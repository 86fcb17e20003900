import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `read` gives something truthy. The deadline only turns a hang into a message; it measures nothing. */
export async function until<T>(
  what: string,
  read: () => T | Promise<T>,
  deadlineMs = 100_000,
): Promise<NonNullable<T>> {
  const end = Date.now() + deadlineMs;
  for (let pause = 20; ; pause = Math.min(250, pause * 1.3)) {
    const value = await read();
    if (value) return value;
    if (Date.now() > end) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(pause);
  }
}
