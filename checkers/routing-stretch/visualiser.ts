import { INK, type Reader } from '../kit/index.ts';
import { describeShape, readPartition, shapeOf } from '../routing/partition.ts';
import { drawPartition } from '../routing/picture.ts';
import { readInstance } from './instance.ts';
import { RouteCosts, trueDistances } from './route-costs.ts';
import { describePair, worstPair } from './worst-pair.ts';

const DETOUR = '#d0021b';

/** The partition, the sources, and the most stretched route beside the shortest path that it should have taken. */
export default function draw(input: Reader, output: Reader): string {
  const instance = readInstance(input);
  const { network, sources } = instance;
  const partition = readPartition(output, network);
  const pair = worstPair(instance, partition);
  const { svg, points, nodeRadius } = drawPartition(network, partition, [
    `${describeShape(shapeOf(partition))}; sources are ringed`,
    describePair(network.label, pair),
    pair ? 'red: the route taken; dashed: the shortest path' : '',
  ]);
  if (pair) {
    const styles = [
      [new RouteCosts(network, partition), { stroke: DETOUR, 'stroke-width': 3 }],
      [trueDistances(network), { stroke: INK, 'stroke-width': 2, 'stroke-dasharray': '3 4' }],
    ] as const;
    for (const [routes, style] of styles) {
      routes.from(pair.source);
      const path: number[] = [];
      for (let node = pair.target; node >= 0; node = routes.previous[node]) path.push(node);
      svg.lines([path.map((node) => points[node])], style);
    }
  }
  svg.group({ fill: 'none', stroke: INK, 'stroke-width': 1.5 }, () => {
    for (const source of sources) svg.circle(points[source], nodeRadius + 4);
  });
  return svg.toString();
}
