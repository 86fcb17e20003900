import type { Reader } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { describeShape, freeWeight, readPartition, shapeOf } from '../routing/partition.ts';
import { drawPartition } from '../routing/picture.ts';

export default function draw(input: Reader, output: Reader): string {
  const network = readNetwork(input);
  const partition = readPartition(output, network);
  const total = network.weight.reduce((sum, weight) => sum + weight, 0);
  const caption = [describeShape(shapeOf(partition)), `free weight ${freeWeight(network, partition)} of ${total}`];
  return drawPartition(network, partition, caption);
}
