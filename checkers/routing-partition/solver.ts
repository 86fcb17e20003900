import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { bestOfAll, EXHAUSTIVE_NODES } from '../routing/exhaustive.ts';
import { readNetwork } from '../routing/network.ts';
import { type Partition, writePartition } from '../routing/partition.ts';
import { cutDeepTree } from '../routing/small-tables.ts';
import { raiseFreeWeight } from './free-weight.ts';
import { scoreUnits } from './score.ts';
import { tighten } from './tighten.ts';

const FULL_MS = 3900;
const LEAST_MS = 150;
const MS_PER_NODE = 0.9;

/** Cuts a spanning tree, repacks the cut to the smallest table within reach, and then anneals the free weight. */
export default function solve(input: Reader, output: Writer, effort: number): void {
  const network = readNetwork(input);
  if (network.size <= EXHAUSTIVE_NODES) {
    writePartition(
      output,
      network,
      bestOfAll(network, (partition) => -scoreUnits(network, partition)),
    );
    return;
  }
  const random = new Random('routing-partition');
  const budget = new Budget(effort * Math.min(FULL_MS, LEAST_MS + MS_PER_NODE * network.size));
  const better = (a: Partition, b: Partition): Partition => (scoreUnits(network, b) > scoreUnits(network, a) ? b : a);

  let best = cutDeepTree(network, random);
  best = better(best, tighten(network, best, random, budget.share(0.8)));
  best = better(best, raiseFreeWeight(network, best, random, budget));
  writePartition(output, network, best);
}
