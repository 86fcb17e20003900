import uPlot from 'uplot';
import type { ChartData } from './chart-data.ts';

const HEIGHT = 260;
const LOG_SCALE_SPREAD = 100;
const PALETTE_SIZE = 8;
const FONT = '12px "Inter Variable", system-ui, sans-serif';
const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 6 });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const FULL = new Intl.NumberFormat('en', { maximumSignificantDigits: 15 });

/** A canvas cannot use the style sheet's variables, so each is resolved through an element. */
function colourOf(element: HTMLElement, variable: string): string {
  element.style.color = `var(--${variable})`;
  const { color } = getComputedStyle(element);
  element.style.color = '';
  return color;
}

/** A first attempt can be a thousand times worse than the next, and would flatten all that follows. */
function needsLogScale(series: ChartData['series']): boolean {
  const values = series.flatMap(({ values }) => values).filter((value) => value !== null);
  const [least] = values.sort((a, b) => a - b);
  return least > 0 && values[values.length - 1] > least * LOG_SCALE_SPREAD;
}

function optionsFor(element: HTMLElement, { x, time = false, xNames, xLabel, series }: ChartData): uPlot.Options {
  const colour = (variable: string) => (): string => colourOf(element, variable);
  const axis = {
    stroke: colour('muted'),
    font: FONT,
    ticks: { show: false },
    grid: { stroke: colour('line'), width: 1 },
  };
  const nameOf = (value: number): string => xNames?.[x.indexOf(value)] ?? '';
  const describe = (value: number): string => nameOf(value) || (time ? MOMENT : FULL).format(value);
  const logarithmic = needsLogScale(series);
  const wholePowers: uPlot.Axis.Filter = (_, at) => at.map((value) => (Math.log10(value) % 1 === 0 ? value : null));
  const margin = (x[x.length - 1] - x[0]) * 0.02 || (time ? 60_000 : 1);
  return {
    width: element.clientWidth,
    height: HEIGHT,
    ms: 1,
    cursor: { y: false, drag: { x: false } },
    scales: {
      x: { time, range: [x[0] - margin, x[x.length - 1] + margin] },
      y: { distr: logarithmic ? 3 : 1 },
    },
    legend: { markers: { width: 0, fill: (plot, index) => (plot.series[index].stroke as () => string)?.() } },
    axes: [
      {
        ...axis,
        grid: { show: false },
        size: time ? 46 : 32,
        space: 70,
        ...(xNames && { values: (_, at) => at.map(nameOf) }),
      },
      {
        ...axis,
        ...(logarithmic && { grid: { ...axis.grid, filter: wholePowers } }),
        size: 64,
        values: (_, at) => at.map((value) => (value === null ? '' : SHORT.format(value))),
      },
    ],
    series: [
      { label: xLabel ?? (time ? 'Time' : 'At'), value: (_, value) => (value === null ? '' : describe(value)) },
      ...series.map(({ label, style = 'line' }, index): uPlot.Series => {
        const stroke = colour(style === 'mark' ? 'muted' : `series-${(index % PALETTE_SIZE) + 1}`);
        return {
          label,
          stroke,
          width: style === 'mark' ? 1 : 2,
          dash: style === 'mark' ? [5, 5] : undefined,
          spanGaps: true,
          points: { show: style === 'points' || (style !== 'mark' && x.length <= 60), size: 6, fill: stroke },
          value: (_, value) => (value === null ? '' : FULL.format(value)),
          ...(style === 'steps' && { paths: uPlot.paths.stepped?.({ align: 1 }) }),
          ...(style === 'points' && { paths: () => null }),
        };
      }),
    ],
  };
}

export function mount(element: HTMLElement): () => void {
  const data: ChartData = JSON.parse(element.dataset.chart ?? '');
  const plot = new uPlot(optionsFor(element, data), [data.x, ...data.series.map(({ values }) => values)], element);
  const resizing = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
  resizing.observe(element);
  const scheme = matchMedia('(prefers-color-scheme: dark)');
  scheme.onchange = (): void => plot.redraw(false, true);
  return (): void => {
    scheme.onchange = null;
    resizing.disconnect();
    plot.destroy();
  };
}
