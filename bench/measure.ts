/** One line of the benchmark's table. */
export interface Row {
  figure: string;
  value: number;
  target?: { atMost: number } | { atLeast: number };
  /** The absolute figures behind a ratio. */
  detail?: string;
}

export type Suite = () => Promise<Row[]>;

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** Takes the measurements in turn, round after round, so that the machine's moods touch them alike. One round warms up. */
export async function interleave<Name extends string>(
  rounds: number,
  measurements: Record<Name, () => Promise<number>>,
): Promise<Record<Name, number[]>> {
  const names = Object.keys(measurements) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
  for (let round = 0; round <= rounds; round++) {
    for (const name of names) {
      const value = await measurements[name]();
      if (round > 0) samples[name].push(value);
    }
  }
  return samples;
}

/** The median of the rounds' ratios of two times. */
export function ratioRow(figure: string, over: number[], under: number[], target?: Row['target']): Row {
  const ratios = over.map((value, round) => value / under[round]);
  const [top, bottom] = [over, under].map((values) => Number(median(values).toPrecision(3)));
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  return { figure, value: median(ratios), target, detail: `${top} ms / ${bottom} ms; rounds ${range}` };
}
