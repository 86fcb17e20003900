/** How much faster two slots are than one. */
import { availableParallelism } from 'node:os';
import { sourceOf } from './bare.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { Site } from './site.ts';

const TARGET = { atLeast: 1.7 };

async function measure(site: Site): Promise<Row[]> {
  for (const count of [10, 50, 500]) await site.addSums(`sum-${count}`, count);
  const judge = (count: number, program: string): Promise<number> => site.judge(`sum-${count}`, 'c', sourceOf(program));
  async function speedUp(figure: string, work: () => Promise<unknown>, target?: Row['target']): Promise<Row> {
    const on = (slots: number): Promise<number> =>
      site.working(slots, async () => {
        // Not timed: the worker is still connecting.
        await judge(10, 'sum.c');
        return milliseconds(work);
      });
    const { one, two } = await interleave(3, { one: () => on(1), two: () => on(2) });
    return ratioRow(figure, one, two, target);
  }
  const many = (): Promise<unknown> => Promise.all(Array.from({ length: 5 }, () => judge(10, 'busy-sum.c')));
  return [
    await speedUp('Two slots / one, a submission of 50 tests of 20 ms', () => judge(50, 'busy-sum.c'), TARGET),
    await speedUp('Two slots / one, 5 submissions of 10 tests of 20 ms', many, TARGET),
    await speedUp('Two slots / one, a submission of 500 tests of a+b', () => judge(500, 'sum.c'), TARGET),
  ];
}

export async function suite(): Promise<Row[]> {
  return availableParallelism() < 2 ? [] : Site.use(measure);
}
