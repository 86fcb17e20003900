import { colour, FAINT, fitPoints, INK, layOut, Network, PAPER, type Reader, Svg } from '../kit/index.ts';
import { type Country, type Job, readCountry } from './instance.ts';
import { type Booking, planCost, readPlan } from './plan.ts';

const MARGIN = 30;
const TOP = 64;
const SIDE = 420;
const MAX_LABELLED_CITIES = 30;
/** Of a longer plan, the jobs that start first are drawn. */
const MAX_JOBS = 1000;

function tint({ road }: Job): string {
  return colour(road >= 0 ? 0 : 1);
}

function drawNetwork(svg: Svg, { special }: Country, plan: Booking[]): void {
  const cities = [...new Set([...special, ...plan.flatMap(({ job }) => [job.from, job.to])])];
  const network = new Network(cities.length);
  for (const { job } of plan) network.add(cities.indexOf(job.from), cities.indexOf(job.to), 1);
  const points = fitPoints(layOut(network), MARGIN, TOP, SIDE, SIDE);
  const labelled = cities.length <= MAX_LABELLED_CITIES;
  for (const [stroke, bookings] of Map.groupBy(plan, ({ job }) => tint(job))) {
    const ends = bookings.map(({ job }) => [job.from, job.to].map((city) => points[cities.indexOf(city)]));
    svg.lines(ends, { stroke, 'stroke-width': 2 });
  }
  for (const [index, [x, y]] of points.entries()) {
    svg.circle([x, y], labelled ? 6 : 3, { fill: index < special.length ? INK : PAPER, stroke: INK });
    if (labelled) svg.text([x + 9, y - 7], String(cities[index] + 1));
  }
}

/** One row a crew. A job is the darker the more its price rises in a day. */
function drawCalendar(svg: Svg, plan: Booking[], left: number): void {
  const freeOn: number[] = [];
  const rows = plan.map(({ job, day }) => {
    const idle = freeOn.findIndex((free) => free <= day);
    const row = idle < 0 ? freeOn.length : idle;
    freeOn[row] = day + job.days;
    return row;
  });
  const lastDay = Math.max(2, ...freeOn) - 1;
  const dayWidth = SIDE / lastDay;
  const rowHeight = Math.min(60, SIDE / Math.max(1, freeOn.length));
  const steepest = Math.log1p(Math.max(1, ...plan.map(({ job }) => job.daily)));
  for (const [index, { job, day }] of plan.entries()) {
    const opacity = (0.15 + (0.85 * Math.log1p(job.daily)) / steepest).toFixed(2);
    const width = Math.max(0.5, job.days * dayWidth - 1);
    const top = TOP + rows[index] * rowHeight;
    svg.rect(left + (day - 1) * dayWidth, top, width, 0.85 * rowHeight, { fill: tint(job), opacity });
  }
  const axis = TOP + freeOn.length * rowHeight;
  svg.rect(left, axis, SIDE, 1, { fill: FAINT });
  svg.text([left, axis + 16], 'day 1');
  svg.text([left + SIDE, axis + 16], `day ${lastDay}`, { 'text-anchor': 'end' });
}

export default function visualise(input: Reader, output: Reader): string {
  const country = readCountry(input);
  const plan = readPlan(output, country).sort((a, b) => a.day - b.day);
  const shown = plan.slice(0, MAX_JOBS);
  const right = SIDE + 3 * MARGIN;
  const svg = new Svg(right + SIDE + MARGIN, TOP + SIDE + MARGIN, 'The roads and their calendar');
  const repairs = plan.filter(({ job }) => job.road >= 0).length;
  const scope = shown.length < plan.length ? ` (the first ${MAX_JOBS} are drawn)` : '';
  svg.text([MARGIN, 22], `Cost ${planCost(plan)}: ${repairs} repaired, ${plan.length - repairs} new${scope}`);
  svg.text([MARGIN, 42], 'Blue: repaired. Red: new. Filled dots: special cities.');
  svg.text([right, 42], 'One row a crew. Darker jobs cost more to put off.');
  drawNetwork(svg, country, shown);
  drawCalendar(svg, shown, right);
  return svg.toString();
}
