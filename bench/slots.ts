/** How much faster two slots are than one. */
import { availableParallelism } from 'node:os';
import { sourceOf } from './bare.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { Site } from './site.ts';

const TARGET = { atLeast: 1.7 };

async function measure(site: Site): Promise<Row[]> {
  for (const count of [10, 80, 800]) await site.addSums(`sum-${count}`, count);
  const judge = (count: number, program: string): Promise<number> => site.judge(`sum-${count}`, 'c', sourceOf(program));
  async function speedUp(figure: string, work: () => Promise<unknown>, target?: Row['target']): Promise<Row> {
    const on = (slots: number): Promise<number> => site.working(slots, () => milliseconds(work));
    const { one, two } = await interleave(3, { one: () => on(1), two: () => on(2) });
    return ratioRow(figure, one, two, target);
  }
  const many = (): Promise<unknown> => Promise.all(Array.from({ length: 8 }, () => judge(10, 'busy-sum.c')));
  return [
    await speedUp('Two slots / one, a submission of 80 tests of 20 ms', () => judge(80, 'busy-sum.c'), TARGET),
    await speedUp('Two slots / one, 8 submissions of 10 tests of 20 ms', many, TARGET),
    await speedUp('Two slots / one, a submission of 800 tests of a+b', () => judge(800, 'sum.c'), TARGET),
  ];
}

export async function suite(): Promise<Row[]> {
  return availableParallelism() < 2 ? [] : Site.use(measure);
}
