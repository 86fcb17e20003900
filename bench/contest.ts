/** Contest day, beside the same at a tenth of the size. `BENCH_USERS` sets the size and `BENCH_RATE` the pace. */
import { type Day, runDay, SUBMISSIONS_PER_SECOND, SUBMISSIONS_PER_USER } from './contest-day.ts';
import { median, type Row } from './measure.ts';
import { PARTS } from './usage.ts';

const USERS = Number(process.env.BENCH_USERS) || 1000;

function percentile95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(0.95 * values.length) - 1];
}

function figuresOf({ times, usage }: Day): Map<string, [value: number, unit: string]> {
  const figures = new Map<string, [number, string]>();
  for (const name of Object.keys(times).sort()) {
    figures.set(`${name}, median`, [median(times[name]), 'ms']);
    figures.set(`${name}, 95th percentile`, [percentile95(times[name]), 'ms']);
  }
  for (const part of PARTS) {
    const cpuMs = usage[usage.length - 1][part].cpuMs - usage[0][part].cpuMs;
    figures.set(`${part}: CPU for each submission`, [cpuMs / times.submitting.length, 'ms']);
    figures.set(`${part}: most memory`, [Math.max(...usage.map((sample) => sample[part].memoryMiB)), 'MiB']);
  }
  return figures;
}

export async function suite(): Promise<Row[]> {
  const tenth = figuresOf(await runDay(Math.ceil(USERS / 10)));
  const full = figuresOf(await runDay(USERS));
  const size = `${USERS} users, ${USERS * SUBMISSIONS_PER_USER} submissions at ${SUBMISSIONS_PER_SECOND} a second`;
  const rows = [...full].map(([figure, [value, unit]]) => {
    const [small] = tenth.get(figure) ?? [Number.NaN];
    return { figure, value: value / small, detail: `${value.toFixed(1)} ${unit} / ${small.toFixed(1)} ${unit}` };
  });
  return [{ figure: 'size, over the smaller run', value: USERS / Math.ceil(USERS / 10), detail: size }, ...rows];
}
