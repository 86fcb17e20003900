import { type Acceptance, decimalRatio, type Texts } from '../kit/index.ts';
import { describeShape, readPartition, shapeOf } from '../routing/partition.ts';
import { MILLION, readInstance } from './instance.ts';
import { describePair, worstPair } from './worst-pair.ts';

export default function check({ input, output }: Texts): Acceptance {
  const instance = readInstance(input);
  const { network, penaltyMillionths } = instance;
  const partition = readPartition(output, network);
  const shape = shapeOf(partition);
  const pair = worstPair(instance, partition);
  const { cost, distance } = pair ?? { cost: 1, distance: 1 };
  const denominator = BigInt(distance) * BigInt(MILLION);
  const numerator =
    BigInt(network.size - shape.tableSize) * denominator - BigInt(penaltyMillionths) * BigInt(cost - distance);
  return {
    score: numerator > 0n ? decimalRatio(numerator, denominator) : 0,
    message: `${describeShape(shape)}, ${describePair(network.label, pair)}`,
  };
}
