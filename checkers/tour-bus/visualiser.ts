import { colour, FAINT, fitPoints, PAPER, type Point, type Reader, Svg } from '../kit/index.ts';
import { readCity } from './instance.ts';
import { readTours } from './tours.ts';

const WIDTH = 768;
const MARGIN = 24;
const MAP_SIDE = 440;
const MIN_COLUMNS = 4;
const PANEL_PADDING = 8;
const CAPTION_HEIGHT = 14;

/** All the tours on one map, and below it each on its own, longest first: together they cross too often to follow. */
export default function draw(input: Reader, output: Reader): string {
  const city = readCity(input);
  const tours = readTours(output, city).sort((a, b) => b.length - a.length);
  const columns = Math.max(MIN_COLUMNS, Math.ceil(Math.sqrt(1.5 * tours.length)));
  const panel = (WIDTH - 2 * MARGIN) / columns;
  const panelsTop = MAP_SIDE + 3 * MARGIN;
  const height = panelsTop + Math.ceil(tours.length / columns) * (panel + CAPTION_HEIGHT) + MARGIN;
  const svg = new Svg(WIDTH, height, 'The bus tours');
  const trace = (index: number, points: Point[], width: number): void =>
    svg.lines([tours[index].map((stop) => points[stop])], { stroke: colour(index), 'stroke-width': width });

  svg.text(
    [MARGIN, MARGIN],
    `tours: ${tours.length}, roads: ${city.roads.length}; each panel shows one tour and its length`,
  );
  const map = fitPoints(city.points, MARGIN, 2 * MARGIN, WIDTH - 2 * MARGIN, MAP_SIDE);
  for (const index of tours.keys()) trace(index, map, Math.min(4, 20 / Math.sqrt(city.roads.length)));
  svg.group({ 'text-anchor': 'middle', 'font-size': 10 }, () => {
    for (const [location, [x, y]] of map.entries()) {
      svg.circle([x, y], 8);
      svg.text([x, y + 3.5], String(location), { fill: PAPER });
    }
  });

  svg.group({ 'font-size': 10 }, () => {
    for (const [index, stops] of tours.entries()) {
      const left = MARGIN + (index % columns) * panel;
      const top = panelsTop + Math.floor(index / columns) * (panel + CAPTION_HEIGHT);
      const side = panel - 2 * PANEL_PADDING;
      svg.rect(left + 2, top + 2, panel - 4, panel - 4, { fill: 'none', stroke: FAINT });
      trace(index, fitPoints(city.points, left + PANEL_PADDING, top + PANEL_PADDING, side, side), 1.3);
      svg.text([left + 2, top + panel + 8], String(stops.length - 1));
    }
  });
  return svg.toString();
}
