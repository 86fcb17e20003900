import { Budget, Random, type Reader, type Writer } from '../kit/index.ts';
import { bestOfAll, EXHAUSTIVE_NODES } from '../routing/exhaustive.ts';
import { type Partition, shapeOf, writePartition } from '../routing/partition.ts';
import { cutDeepTree, shrinkTables } from '../routing/small-tables.ts';
import { Subsets } from '../routing/subsets.ts';
import { balance } from './balance.ts';
import { centredCells } from './cells.ts';
import { Evaluator, type Origin } from './evaluator.ts';
import { type Instance, MILLION, readInstance } from './instance.ts';
import { trueDistances } from './route-costs.ts';
import { StretchSearch } from './search.ts';
import { worstPair } from './worst-pair.ts';

const FULL_MS = 7600;
const LEAST_MS = 200;
const MS_PER_NODE = 0.6;
/** The numbers of cells to try, as multiples of √N. */
const CELL_COUNTS = [1, 1.4, 0.75, 2];
/** Below this k, a tight packing may pay for its long and winding subsets. */
const SLIGHT_PENALTY = 2;

function findOrigins({ network, sources }: Instance): Origin[] {
  const paths = trueDistances(network);
  return sources.map((node) => ({ node, distance: paths.from(node).slice(), previous: paths.previous.slice() }));
}

/** Grows cells around the sources, a few times over if the budget allows, and anneals the start that loses least. */
function findPartition(instance: Instance, random: Random, budget: Budget): Partition {
  const { network, sources } = instance;
  const penalty = instance.penaltyMillionths / MILLION;
  if (network.size <= EXHAUSTIVE_NODES) {
    return bestOfAll(network, (partition) => {
      const pair = worstPair(instance, partition);
      return shapeOf(partition).tableSize + (pair ? penalty * (pair.cost / pair.distance - 1) : 0);
    });
  }
  const packTightly = (time: Budget): Partition => shrinkTables(network, cutDeepTree(network, random), random, time);
  // Stretch plays no part if it is free of charge, or if the network is a tree.
  if (penalty === 0 || network.from.length < network.size) return packTightly(budget);

  const origins = findOrigins(instance);
  const searchFrom = (subsets: Subsets): StretchSearch =>
    new StretchSearch(new Evaluator(subsets, origins), origins, penalty, random);
  const searchFromCells = (round: number): StretchSearch => {
    const count = CELL_COUNTS[round % CELL_COUNTS.length] * Math.sqrt(network.size);
    const cells = new Subsets(network, centredCells(network, sources, count, random, budget.share(0.05)));
    balance(cells, origins, random, budget.share(0.04));
    return searchFrom(cells);
  };
  const better = (a: StretchSearch, b: StretchSearch): StretchSearch => (b.bestLoss < a.bestLoss ? b : a);

  const building = budget.share(0.12);
  let search = searchFromCells(0);
  for (let round = 1; !building.spent(); round++) search = better(search, searchFromCells(round));
  if (penalty < SLIGHT_PENALTY && !budget.spent()) {
    search = better(search, searchFrom(new Subsets(network, packTightly(budget.share(0.2)))));
  }
  search.run(budget);
  return search.best;
}

export default function solve(input: Reader, output: Writer, effort: number): void {
  const instance = readInstance(input);
  const budget = new Budget(effort * Math.min(FULL_MS, LEAST_MS + MS_PER_NODE * instance.network.size));
  writePartition(output, instance.network, findPartition(instance, new Random('routing-stretch'), budget));
}
