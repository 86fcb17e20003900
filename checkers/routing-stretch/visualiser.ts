import { INK, PAPER, type Reader } from '../kit/index.ts';
import { describeShape, readPartition, shapeOf } from '../routing/partition.ts';
import { drawPartition } from '../routing/picture.ts';
import { readInstance } from './instance.ts';
import { pathBack, RouteCosts, trueDistances } from './route-costs.ts';
import { describePair, type Pair, worstPair } from './worst-pair.ts';

const RED = '#d0021b';

function routeOf(routes: RouteCosts, { source, target }: Pair): number[] {
  routes.from(source);
  return pathBack(routes.previous, target);
}

/** The partition, the sources, and the most stretched route beside the shortest path that it should have taken. */
export default function draw(input: Reader, output: Reader): string {
  const instance = readInstance(input);
  const { network, sources } = instance;
  const partition = readPartition(output, network);
  const pair = worstPair(instance, partition);
  const caption = [
    `${describeShape(shapeOf(partition))}; sources are ringed`,
    describePair(network.label, pair),
    pair ? 'from the large ring: the route taken in black, and the shortest path in dashed red' : '',
  ];
  return drawPartition(network, partition, caption, ({ svg, points, nodeRadius }) => {
    svg.group({ fill: 'none', stroke: INK, 'stroke-width': 1.5 }, () => {
      for (const source of sources) svg.circle(points[source], nodeRadius + 4);
    });
    if (!pair) return;
    const [taken, shortest] = [new RouteCosts(network, partition), trueDistances(network)].map((routes) =>
      routeOf(routes, pair).map((node) => points[node]),
    );
    svg.lines([taken, shortest], { stroke: PAPER, 'stroke-width': 7, opacity: 0.7 });
    svg.lines([taken], { stroke: INK, 'stroke-width': 3 });
    svg.lines([shortest], { stroke: RED, 'stroke-width': 2.5, 'stroke-dasharray': '3 5' });
    svg.circle(points[pair.source], 22, { fill: 'none', stroke: INK, 'stroke-width': 3 });
  });
}
