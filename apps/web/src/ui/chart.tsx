import type { VNode } from 'preact';
import type { ChartData } from '../../browser/chart-data.ts';

/** Drawn in the browser, and absent without scripts: the page must give the same figures in a table. */
export function Chart({ label, ...data }: ChartData & { label: string }): VNode {
  return (
    <figure class="chart card needs-script">
      <figcaption>{label}</figcaption>
      <div data-island="chart" data-chart={JSON.stringify(data)} />
    </figure>
  );
}
