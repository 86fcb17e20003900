import { once } from 'node:events';
import type { Random } from '../checkers/kit/random.ts';
import type { Crowd } from './crowd.ts';

/**
 * Does `work` while this many browsers have a live page open. Each holds an event stream and, as the page's script
 * does, answers an event by reading the page again at a random moment within the spread that the server asks for.
 */
export async function withAudience<Result>(
  crowd: Crowd,
  { size, page, topic, random }: { size: number; page: string; topic: string; random: Random },
  work: (readings: () => number) => Promise<Result>,
): Promise<Result> {
  const due = new Map<object, NodeJS.Timeout>();
  const readings: Promise<void>[] = [];
  const joining = Array.from({ length: size }, async () => {
    const stream = await crowd.open(`/events?topics=${topic}`);
    // The first event greets a new stream. Real visitors do not all arrive in the same second, so it is passed over.
    await once(stream, 'data');
    return stream.on('data', (event: Buffer) => {
      const spread = /"spreadMs":(\d+)/.exec(event.toString());
      if (!spread || due.has(stream)) return;
      const readAgain = (): void => {
        due.delete(stream);
        readings.push(crowd.read(page));
      };
      due.set(stream, setTimeout(readAgain, random.int(0, Number(spread[1]))));
    });
  });
  const streams = await Promise.all(joining);
  try {
    return await work(() => readings.length);
  } finally {
    for (const stream of streams) stream.destroy();
    for (const timer of due.values()) clearTimeout(timer);
    await Promise.all(readings);
  }
}
