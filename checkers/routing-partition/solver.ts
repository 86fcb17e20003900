import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { readNetwork } from '../routing/network.ts';
import { type Partition, writePartition } from '../routing/partition.ts';
import { cutDeepTree, shrinkTables } from '../routing/small-tables.ts';
import { raiseFreeWeight } from './free-weight.ts';
import { scoreUnits } from './score.ts';

const FULL_MS = 3900;
const LEAST_MS = 150;
const MS_PER_NODE = 0.4;

/** Cuts spanning trees, repacks the best cut to the smallest table within reach, and then anneals the free weight. */
export default function solve(input: Reader, output: Writer, effort: number): void {
  const network = readNetwork(input);
  const random = new Random('routing-partition');
  const budget = new Budget(effort * Math.min(FULL_MS, LEAST_MS + MS_PER_NODE * network.size));
  const better = (a: Partition, b: Partition): Partition => (scoreUnits(network, b) > scoreUnits(network, a) ? b : a);

  let best = cutDeepTree(network, random);
  for (const trees = budget.share(0.05); !trees.spent(); ) best = better(best, cutDeepTree(network, random));
  best = better(best, shrinkTables(network, best, random, budget.share(0.65)));
  best = better(best, raiseFreeWeight(network, best, random, budget));
  writePartition(output, network, best);
}
