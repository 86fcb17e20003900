import type { HistoryView } from '@podium/core';
import type { VNode } from 'preact';
import { Chart, digestOf, shared } from '../ui/index.ts';

/** Each leader's score, held from one submission to the next. */
function HistoryChart({ history, mark }: { history: HistoryView; mark: string | null }): VNode | null {
  const x = [...new Set(history.items.flatMap(({ points }) => points.map(({ at }) => Date.parse(at))))].sort(
    (a, b) => a - b,
  );
  if (x.length < 2) return null;
  const series = history.items.map(({ user, points }) => {
    const scores = new Map(points.map(({ at, score }) => [Date.parse(at), Number(score)]));
    let held: number | null = null;
    const values = x.map((time) => {
      held = scores.get(time) ?? held;
      return held;
    });
    return { label: user, values, style: 'steps' as const };
  });
  const reference = mark
    ? [{ label: 'Reference solver', values: x.map(() => Number(mark)), style: 'mark' as const }]
    : [];
  return <Chart label="The leaders over time" time x={x} series={[...series, ...reference]} />;
}

export const LeadersChart = shared(HistoryChart, ({ history, mark }) => `${digestOf(history)} ${mark}`);
