/** Contest day. With `BENCH_BASELINE` set to a built checkout of another commit, each figure is a ratio to that one's. */
import { join } from 'node:path';
import { type Day, OPEN_BOARDS, runDay, SUBMISSIONS, SUBMISSIONS_PER_SECOND, USERS } from './contest-day.ts';
import { median, type Row } from './measure.ts';
import { PARTS } from './usage.ts';

const OWN_CPU = 'CPU of web, worker and Postgres for each submission';

function percentile95(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(0.95 * values.length) - 1];
}

function figuresOf({ times, usage: [before, after], boardsRead }: Day): Map<string, [value: number, unit: string]> {
  const cpuOf = (part: (typeof PARTS)[number]): number => (after[part].cpuMs - before[part].cpuMs) / SUBMISSIONS;
  const own = cpuOf('web') + cpuOf('worker') + cpuOf('postgres');
  const figures = new Map<string, [number, string]>([
    [OWN_CPU, [own, 'ms']],
    ['  the same with the compiler and the programs', [own + cpuOf('sandboxes'), 'ms']],
  ]);
  for (const part of PARTS) figures.set(`  ${part}`, [cpuOf(part), 'ms']);
  for (const part of PARTS) figures.set(`${part}: memory`, [after[part].memoryMiB, 'MiB']);
  figures.set('open boards read again, for each submission', [boardsRead / SUBMISSIONS, '']);
  for (const name of Object.keys(times).sort()) {
    figures.set(`${name}, median`, [median(times[name]), 'ms']);
    figures.set(`${name}, 95th percentile`, [percentile95(times[name]), 'ms']);
  }
  return figures;
}

export async function suite(): Promise<Row[]> {
  const checkout = process.env.BENCH_BASELINE;
  const baseline = checkout ? figuresOf(await runDay([process.execPath, join(checkout, 'bin', 'podium.js')])) : null;
  const rows = [...figuresOf(await runDay())].map(([figure, [value, unit]]): Row => {
    const [theirs] = baseline?.get(figure) ?? [];
    if (theirs === undefined) return { figure, value, detail: unit };
    const detail = `${value.toFixed(1)} ${unit} / ${theirs.toFixed(1)} ${unit}`;
    return { figure, value: value / theirs, detail, target: figure === OWN_CPU ? { atMost: 0.5 } : undefined };
  });
  const detail = `${SUBMISSIONS} submissions at ${SUBMISSIONS_PER_SECOND} a second, ${OPEN_BOARDS} open boards`;
  return [{ figure: 'users', value: USERS, detail }, ...rows];
}
