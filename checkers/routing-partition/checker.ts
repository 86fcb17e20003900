import { type Acceptance, decimalRatio, type Texts } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { describeShape, freeWeight, readPartition, shapeOf } from '../routing/partition.ts';
import { scoreUnits, UNITS_PER_POINT } from './score.ts';

export default function check({ input, output }: Texts): Acceptance {
  const network = readNetwork(input);
  const partition = readPartition(output, network);
  return {
    score: decimalRatio(BigInt(scoreUnits(network, partition)), BigInt(UNITS_PER_POINT)),
    message: `${describeShape(shapeOf(partition))}, free weight ${freeWeight(network, partition)}`,
  };
}
