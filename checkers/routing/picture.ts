import { colour, FAINT, fitPoints, PAPER, type Point, Svg } from '../kit/index.ts';
import { layOut } from './layout.ts';
import type { LabelledNetwork } from './network.ts';
import { type Partition, subsetSizes } from './partition.ts';

const MARGIN = 24;
const SIDE = 720;
const LINE_HEIGHT = 18;
const CHART_HEIGHT = 60;
/** Colours repeat after this many, so that a picture has few elements however many subsets there are. */
const COLOURS = 55;
const MAX_LABELLED_NODES = 40;
const MAX_DRAWN_EDGES = 4500;
const TILE = 7;

interface Picture {
  svg: Svg;
  points: Point[];
  nodeRadius: number;
}

function byColour(svg: Svg, lines: Point[][][], style: Record<string, string | number>): void {
  lines.forEach((each, index) => {
    svg.lines(each, { stroke: colour(index), ...style });
  });
}

function addLine(lines: Point[][][], subset: number, line: Point[]): void {
  lines[subset % COLOURS] ??= [];
  lines[subset % COLOURS].push(line);
}

/** Draws above the edges and below the nodes. */
export type Overlay = (picture: Picture) => void;

/** Free edges are grey, and the others have their subset's colour. */
function drawGraph(picture: Picture, network: LabelledNetwork, partition: Partition, overlay?: Overlay): void {
  const { svg, points, nodeRadius } = picture;
  const { from, to, weight, label, size } = network;
  const free: Point[][] = [];
  const inner: Point[][][] = [];
  const dots: Point[][][] = [];
  from.forEach((node, edge) => {
    const line = [points[node], points[to[edge]]];
    if (partition[node] === partition[to[edge]]) addLine(inner, partition[node], line);
    else free.push(line);
  });
  for (let node = 0; node < size; node++) addLine(dots, partition[node], [points[node], points[node]]);
  svg.lines(free, { stroke: FAINT, 'stroke-width': Math.min(2, nodeRadius / 3) });
  byColour(svg, inner, { 'stroke-width': Math.min(6, nodeRadius * 0.7) });
  overlay?.(picture);
  byColour(svg, dots, { 'stroke-width': 2 * nodeRadius });
  if (size > MAX_LABELLED_NODES) return;
  svg.group({ 'text-anchor': 'middle' }, () => {
    from.forEach((node, edge) => {
      const [[x1, y1], [x2, y2]] = [points[node], points[to[edge]]];
      svg.text([(x1 + x2) / 2 + 10, (y1 + y2) / 2 - 6], String(weight[edge]));
    });
    for (const [node, [x, y]] of points.entries()) svg.text([x, y + 4.5], String(label[node]), { fill: PAPER });
  });
}

/** A mosaic in which each tile has the colour of the subset that leads a majority vote of the nodes on it. */
function drawTiles(picture: Picture, partition: Partition, overlay?: Overlay): void {
  const { svg, points } = picture;
  const columns = Math.ceil((SIDE + 2 * MARGIN) / TILE);
  const votes = new Map<number, { subset: number; lead: number }>();
  points.forEach(([x, y], node) => {
    const tile = Math.floor(y / TILE) * columns + Math.floor(x / TILE);
    const vote = votes.get(tile);
    if (vote?.lead) vote.lead += vote.subset === partition[node] ? 1 : -1;
    else votes.set(tile, { subset: partition[node], lead: 1 });
  });
  const runs: Point[][][] = [];
  for (const [tile, { subset }] of votes) {
    if (votes.get(tile - 1)?.subset === subset) continue;
    let length = 1;
    while (votes.get(tile + length)?.subset === subset) length++;
    const [x, y] = [(tile % columns) * TILE, Math.floor(tile / columns) * TILE + Math.floor(TILE / 2)];
    addLine(runs, subset, [
      [x, y],
      [x + length * TILE, y],
    ]);
  }
  byColour(svg, runs, { 'stroke-width': TILE, 'stroke-linecap': 'butt', 'shape-rendering': 'crispEdges' });
  overlay?.(picture);
}

/** The subsets' sizes as bars, largest first. Where there are more subsets than pixels, a bar stands for several. */
function drawSizes(svg: Svg, partition: Partition, top: number): void {
  const sizes = subsetSizes(partition);
  const order = [...sizes.keys()].filter((subset) => sizes[subset] > 0).sort((a, b) => sizes[b] - sizes[a]);
  const bars = Math.min(order.length, SIDE / 2);
  const step = Math.min(40, SIDE / bars);
  const bottom = top + LINE_HEIGHT / 2 + CHART_HEIGHT;
  const lines: Point[][][] = [];
  for (let bar = 0; bar < bars; bar++) {
    const subset = order[Math.floor((bar * order.length) / bars)];
    const x = MARGIN + (bar + 0.5) * step;
    addLine(lines, subset, [
      [x, bottom],
      [x, bottom - Math.max(1, (CHART_HEIGHT * sizes[subset]) / sizes[order[0]])],
    ]);
  }
  svg.text([MARGIN, top], `subset sizes, from ${sizes[order[0]]} down to ${sizes[order[order.length - 1]]}`);
  byColour(svg, lines, { 'stroke-width': step * 0.85, 'stroke-linecap': 'butt' });
}

/** The network coloured by subset, under a caption and above a chart of sizes. */
export function drawPartition(
  network: LabelledNetwork,
  partition: Partition,
  caption: string[],
  overlay?: Overlay,
): string {
  const top = 2 * MARGIN + caption.length * LINE_HEIGHT;
  const labelled = network.size <= MAX_LABELLED_NODES;
  const height = labelled ? SIDE / 2 : SIDE;
  const chartTop = top + height + 2 * MARGIN;
  const svg = new Svg(SIDE + 2 * MARGIN, chartTop + CHART_HEIGHT + MARGIN, 'The network, coloured by subset');
  const points = fitPoints(layOut(network), MARGIN, top, SIDE, height).map(
    ([x, y]): Point => [Math.round(x), Math.round(y)],
  );
  const picture = { svg, points, nodeRadius: labelled ? 12 : Math.max(1, Math.min(8, 110 / Math.sqrt(network.size))) };
  for (const [index, line] of caption.entries()) svg.text([MARGIN, MARGIN + index * LINE_HEIGHT], line);
  if (network.from.length <= MAX_DRAWN_EDGES) drawGraph(picture, network, partition, overlay);
  else drawTiles(picture, partition, overlay);
  drawSizes(svg, partition, chartTop);
  return svg.toString();
}
