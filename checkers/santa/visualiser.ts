import { colour, FAINT, fitPoints, INK, PAPER, type Point, type Reader, readCaseCount, Svg } from '../kit/index.ts';
import { followCommands } from './commands.ts';
import { distanceTable, HOME, type Land, readLand } from './instance.ts';

const PANEL = 440;
const MARGIN = 24;
const CAPTION = 40;
const CHART = 36;
const ROW = PANEL + CAPTION + CHART;
const MAX_PANELS = 4;
const MAX_LABELLED_HOUSES = 25;
/** Flights past this many in a case are counted but not drawn. */
const MAX_FLIGHTS = 1500;
const COLOURS = 24;

interface Flight {
  from: number;
  to: number;
  load: number;
  trip: number;
}

function readFlights(output: Reader, land: Land, caseNumber: number): { flights: Flight[]; caption: string } {
  const distance = distanceTable(land);
  const flights: Flight[] = [];
  let flown = 0;
  let trips = 0;
  let count = 0;
  followCommands(output, land, caseNumber, (from, to, load) => {
    if (from === to) return;
    if (count++ < MAX_FLIGHTS) flights.push({ from, to, load, trip: trips });
    flown += distance[from * land.places.length + to];
    if (to === HOME) trips++;
  });
  const cut = count > MAX_FLIGHTS ? ` (first ${MAX_FLIGHTS} flights)` : '';
  return { flights, caption: `Case ${caseNumber}: distance ${flown.toFixed(2)}, trips: ${trips}${cut}` };
}

/** A map of the trips, and under it the volume in the bag on each flight. */
function drawCase(svg: Svg, land: Land, flights: Flight[], left: number, top: number): void {
  const side = PANEL - 2 * MARGIN;
  const points = fitPoints(land.places, left, top, side, side);
  const floor = top + side + MARGIN + CHART;
  const barWidth = side / Math.max(1, flights.length);
  svg.rect(left, floor - CHART, side, CHART, { fill: 'none', stroke: FAINT });
  for (let series = 0; series < COLOURS; series++) {
    const legs: Point[][] = [];
    const bars: Point[][] = [];
    for (const [index, { from, to, load, trip }] of flights.entries()) {
      if (trip % COLOURS !== series) continue;
      const x = left + (index + 0.5) * barWidth;
      legs.push([points[from], points[to]]);
      bars.push([
        [x, floor],
        [x, floor - (CHART * load) / land.capacity],
      ]);
    }
    if (legs.length === 0) continue;
    svg.lines(legs, { stroke: colour(series), 'stroke-width': 1.4 });
    svg.lines(bars, { stroke: colour(series), 'stroke-width': barWidth.toFixed(2), 'stroke-linecap': 'butt' });
  }
  const labelled = points.length <= MAX_LABELLED_HOUSES + 1;
  const dots = points.map((point) => [point, point]);
  svg.lines(dots, { stroke: INK, 'stroke-width': labelled ? 8 : 3 });
  svg.rect(points[HOME][0] - 5, points[HOME][1] - 5, 10, 10, { fill: PAPER, stroke: INK, 'stroke-width': 2.5 });
  if (labelled) for (const [house, [x, y]] of points.entries()) svg.text([x + 8, y + 16], String(house));
}

export default function visualise(input: Reader, output: Reader): string {
  const count = readCaseCount(input);
  const shown = Math.min(count, MAX_PANELS);
  const height = Math.ceil(shown / 2) * ROW + MARGIN;
  const svg = new Svg(2 * PANEL, height, "Santa's trips");
  for (let index = 0; index < shown; index++) {
    const land = readLand(input);
    const { flights, caption } = readFlights(output, land, index + 1);
    const left = (index % 2) * PANEL + MARGIN;
    const top = (index >> 1) * ROW;
    svg.text([left, top + 22], caption);
    drawCase(svg, land, flights, left, top + CAPTION);
  }
  const scope = shown < count ? ` First ${shown} of ${count} cases.` : '';
  svg.text([MARGIN, height - 16], `One colour a trip. Square: home. Bars: how full the bag is on each flight.${scope}`);
  return svg.toString();
}
