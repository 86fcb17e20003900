import { layOut } from './layout.ts';
import { Network } from './network.ts';
import { fitPoints, INK, PAPER, type Point, Svg } from './svg.ts';

const PANEL = 440;
const MARGIN = 24;
const CAPTION = 44;
const FOOTER = 40;
const MAX_PANELS = 4;
const MAX_LABELLED_NODES = 25;
const SHADES = 12;

/** One case's drive through a network. */
export interface Walk {
  network: Network;
  /** Every node passed, the start first. Neighbours in the list are joined by an edge. */
  nodes: number[];
  caption: string;
  /** The area of a node's dot, where 1 is the usual size. */
  weight: (node: number) => number;
}

/** From blue at the start of a walk to orange at its end. */
function shade(index: number): string {
  return `hsl(${Math.round(215 + (index * 175) / (SHADES - 1)) % 360},72%,48%)`;
}

/** The part of the network that the walk uses, renumbered in order of first use. */
function trace({ network, nodes }: Walk): { places: number[]; driven: Network } {
  const places = [...new Set(nodes)];
  const renumbered = new Int32Array(network.size);
  for (const [index, node] of places.entries()) renumbered[node] = index;
  const driven = new Network(places.length);
  for (let step = 1; step < nodes.length; step++) {
    const [from, to] = [nodes[step - 1], nodes[step]];
    driven.add(renumbered[from], renumbered[to], network.lengths[network.find(from, to)]);
  }
  return { places, driven };
}

function drawPanel(svg: Svg, walk: Walk, left: number, top: number): void {
  const { places, driven } = trace(walk);
  const side = PANEL - 2 * MARGIN;
  const points = fitPoints(layOut(driven), left + MARGIN, top + CAPTION, side, side);
  const labelled = places.length <= MAX_LABELLED_NODES;
  const radius = (index: number): number => (labelled ? 5 : 2) * Math.sqrt(walk.weight(places[index]));
  const streets = Array.from({ length: SHADES }, (): Point[][] => []);
  for (const [edge, from] of driven.from.entries()) {
    const index = Math.round((edge * (SHADES - 1)) / Math.max(1, driven.edgeCount - 1));
    streets[index].push([points[from], points[driven.to[edge]]]);
  }
  svg.text([left + MARGIN, top + 20], walk.caption);
  for (const [index, lines] of streets.entries()) {
    if (lines.length > 0) svg.lines(lines, { stroke: shade(index), 'stroke-width': labelled ? 3 : 1.6 });
  }
  svg.group({ 'fill-opacity': 0.7 }, () => {
    for (let index = 1; index < points.length; index++) if (radius(index) > 0) svg.circle(points[index], radius(index));
  });
  svg.rect(points[0][0] - 5, points[0][1] - 5, 10, 10, { fill: PAPER, stroke: INK, 'stroke-width': 2.5 });
  if (!labelled) return;
  for (const [index, [x, y]] of points.entries()) svg.text([x + radius(index) + 6, y - 6], String(places[index]));
}

/**
 * Draws the first few of `caseCount` walks side by side; `nextWalk` is called for each in turn. Only the edges that a
 * walk uses are shown, since a dense network would hide it.
 */
export function drawWalks(title: string, dots: string, caseCount: number, nextWalk: (index: number) => Walk): string {
  const shown = Math.min(caseCount, MAX_PANELS);
  const rowHeight = PANEL - MARGIN + CAPTION;
  const height = Math.ceil(shown / 2) * rowHeight + FOOTER;
  const svg = new Svg(2 * PANEL, height, title);
  for (let index = 0; index < shown; index++) {
    drawPanel(svg, nextWalk(index), (index % 2) * PANEL, (index >> 1) * rowHeight);
  }
  const baseline = height - 16;
  for (let index = 0; index < SHADES; index++) svg.rect(MARGIN + 5 * index, baseline - 9, 5, 9, { fill: shade(index) });
  const scope = shown < caseCount ? ` First ${shown} of ${caseCount} cases.` : '';
  svg.text([MARGIN + 5 * SHADES + 8, baseline], `Streets driven, first to last. Square: the start. ${dots}${scope}`);
  return svg.toString();
}
