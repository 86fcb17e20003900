import { colour, FAINT, type Reader, Svg, type Visualiser } from '../kit/index.ts';
import { type Army, anger, type Day, readArmies } from './instance.ts';
import { readPlanCost } from './plan.ts';

/** The plan is sampled at this many points, so the picture's size does not grow with the number of days. */
const SLICES = 300;
const SLICE_WIDTH = 3;
const LEFT = 40;
const MARGIN = 16;
const CAPTION_HEIGHT = 30;
const MAX_ROW_HEIGHT = 20;

/** A band of rows, each of which is on or off on each day. */
interface Band {
  caption: string;
  labels: number[];
  rowHeight: number;
  stroke: string;
  isOn: (row: number, day: Day) => boolean;
}

/** The day at the middle of each slice, where a day is as wide as its payment. */
function sliceDays(days: Day[]): Day[] {
  const total = days.reduce((sum, day) => sum + day.amount, 0);
  const slices: Day[] = [];
  let paid = 0;
  for (const day of days) {
    paid += day.amount;
    while (slices.length + 0.5 < (paid / total) * SLICES) slices.push(day);
  }
  return slices;
}

function drawBand(svg: Svg, { caption, labels, rowHeight, stroke, isOn }: Band, slices: Day[], top: number): void {
  const first = top + CAPTION_HEIGHT + rowHeight / 2;
  svg.text([LEFT, top + CAPTION_HEIGHT - 8], caption);
  let rails = '';
  let bars = '';
  for (const [row, label] of labels.entries()) {
    if (rowHeight >= 10)
      svg.text([LEFT - 6, first + row * rowHeight + 3], String(label), { 'text-anchor': 'end', 'font-size': 10 });
    const on = slices.map((day) => (isOn(row, day) ? '1' : '0')).join('');
    rails += `M0 ${row}h${SLICES}`;
    for (const run of on.matchAll(/1+/g)) bars += `M${run.index} ${row}h${run[0].length}`;
  }
  svg.group({ transform: `matrix(${SLICE_WIDTH} 0 0 ${rowHeight} ${LEFT} ${first})`, 'stroke-width': 0.8 }, () => {
    svg.element('path', { d: rails, stroke: FAINT, opacity: 0.4 });
    svg.element('path', { d: bars, stroke });
  });
}

function bandsOf(army: Army): Band[] {
  const rowHeight = (rows: number, height: number): number => Math.min(MAX_ROW_HEIGHT, Math.ceil(height / rows));
  return [
    {
      caption: 'Angry generals: the coloured area is the cost',
      labels: Array.from({ length: army.generals }, (_, general) => general + 1),
      rowHeight: rowHeight(army.generals, 160),
      stroke: colour(1),
      isOn: (general: number, day: Day): boolean =>
        day.soldiers.some((soldier) => (army.haters[soldier] >> general) & 1),
    },
    {
      caption: 'Soldiers called, each commander above his subordinates',
      labels: [...army.label],
      rowHeight: rowHeight(army.size, 512),
      stroke: colour(0),
      isOn: (soldier: number, day: Day): boolean => day.soldiers.includes(soldier),
    },
  ];
}

/** The first case's plan as a timetable. */
const visualiser: Visualiser = (input: Reader, output: Reader): string => {
  const armies = readArmies(input);
  const days: Day[] = [];
  const cost = readPlanCost(output, armies[0], 1, (day) => days.push(day));
  const costly = days.filter((day) => anger(armies[0], day.soldiers) > 0);
  const shown = `Of its ${days.length} days, the ${costly.length} that cost anything are shown, each as wide as its payment.`;
  const title = `Case 1 of ${armies.length} costs ${Number(cost.toFixed(3))}. ${shown}`;
  const bands = bandsOf(armies[0]);
  const heights = bands.map((band) => CAPTION_HEIGHT + band.labels.length * band.rowHeight);
  const svg = new Svg(LEFT + SLICES * SLICE_WIDTH + MARGIN, CAPTION_HEIGHT + heights[0] + heights[1] + MARGIN, title);
  const slices = sliceDays(costly);
  svg.text([LEFT, 22], title);
  drawBand(svg, bands[0], slices, CAPTION_HEIGHT);
  drawBand(svg, bands[1], slices, CAPTION_HEIGHT + heights[0]);
  return svg.toString();
};

export default visualiser;
