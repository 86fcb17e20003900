import { DisjointSets } from './disjoint-sets.ts';
import { layOut } from './layout.ts';
import { Network } from './network.ts';
import { FAINT, fitPoints, INK, PAPER, Svg } from './svg.ts';

const PANEL = 440;
const MARGIN = 24;
const CAPTION = 44;
const FOOTER = 40;
const MAX_PANELS = 4;
const MAX_LABELLED_NODES = 25;
const SHADES = 12;
const EDGES_A_NODE = 4;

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

/** Some of a network's edges, with their nodes renumbered as indices of `places`. The walk's start is place 0. */
interface Sketch {
  places: number[];
  edges: Network;
  /** The walk's edges come first, in order of first use. */
  drivenCount: number;
}

/** The walk's edges, and whichever of `background` are connected to them. */
function sketch({ network, nodes }: Walk, background: number[]): Sketch {
  const regions = new DisjointSets(network.size);
  const driven = new Set(nodes.slice(1).map((node, step) => network.find(nodes[step], node)));
  for (const edge of [...driven, ...background]) regions.union(network.from[edge], network.to[edge]);
  const attached = background.filter((edge) => regions.find(network.from[edge]) === regions.find(nodes[0]));
  const places = [...new Set([...nodes, ...attached.flatMap((edge) => [network.from[edge], network.to[edge]])])];
  const edges = new Network(places.length);
  const add = (edge: number): boolean =>
    edges.add(places.indexOf(network.from[edge]), places.indexOf(network.to[edge]), network.lengths[edge]);
  const drivenCount = [...driven].filter(add).length;
  attached.forEach(add);
  return { places, edges, drivenCount };
}

/**
 * The walk among each node's few shortest edges, if that makes a map. A flat map of n nodes is about √n edges wide,
 * while a random graph is far narrower and could only be drawn as a tangle; the walk is then shown alone.
 */
function chooseSketch(walk: Walk): Sketch {
  const { size, from, to, lengths } = walk.network;
  const degree = new Int32Array(size);
  const shortestFirst = [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]);
  const background = shortestFirst.filter((edge) => Math.min(degree[from[edge]]++, degree[to[edge]]++) < EDGES_A_NODE);
  const map = sketch(walk, background);
  const width = map.edges.distances(map.edges.lengths.map(() => 1)).reduce((most, hops) => Math.max(most, hops));
  return size <= MAX_LABELLED_NODES || width >= 0.8 * Math.sqrt(map.places.length) ? map : sketch(walk, []);
}

function drawPanel(svg: Svg, walk: Walk, left: number, top: number): void {
  const { places, edges, drivenCount } = chooseSketch(walk);
  const side = PANEL - 2 * MARGIN;
  const points = fitPoints(layOut(edges), left + MARGIN, top + CAPTION, side, side);
  const labelled = places.length <= MAX_LABELLED_NODES;
  const radius = (index: number): number => (labelled ? 5 : 1.6) * Math.sqrt(walk.weight(places[index]));
  const lines = edges.from.map((from, edge) => [points[from], points[edges.to[edge]]]);
  svg.text([left + MARGIN, top + 20], walk.caption);
  svg.lines(lines.slice(drivenCount), { stroke: FAINT });
  for (let index = 0; index < SHADES; index++) {
    const [first, end] = [index, index + 1].map((bound) => Math.ceil((bound * drivenCount) / SHADES));
    svg.lines(lines.slice(first, end), { stroke: shade(index), 'stroke-width': labelled ? 3 : 2 });
  }
  svg.group({ 'fill-opacity': 0.7 }, () => {
    for (let index = 1; index < points.length; index++) if (radius(index) > 0) svg.circle(points[index], radius(index));
  });
  svg.rect(points[0][0] - 5, points[0][1] - 5, 10, 10, { fill: PAPER, stroke: INK, 'stroke-width': 2.5 });
  if (!labelled) return;
  for (const [index, [x, y]] of points.entries()) svg.text([x + radius(index) + 6, y - 6], String(places[index]));
}

/** Draws the first few of `caseCount` walks side by side; `nextWalk` is called for each in turn. */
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
