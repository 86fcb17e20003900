export { Annealing } from './annealing.ts';
export { cheapestColumns } from './cheapest-columns.ts';
export { type Acceptance, type Checker, decimalRatio, runChecker, type Texts } from './checker.ts';
export { DisjointSets } from './disjoint-sets.ts';
export { type Generator, Parameters, runGenerator } from './generator.ts';
export { buildGraph, type Graph } from './graph.ts';
export { MinHeap } from './heap.ts';
export { checkInteger } from './integer-checker.ts';
export { layOut } from './layout.ts';
export { labelsKeepingZero, Network } from './network.ts';
export { Random } from './random.ts';
export { LineReader, Reader, readCaseCount } from './reader.ts';
export { ShortestPaths } from './shortest-paths.ts';
export { Budget, runSolver, type Solver } from './solver.ts';
export { growSpanningTree, joinNearest, scatterPoints } from './street-plans.ts';
export { type Attributes, colour, FAINT, fitPoints, INK, PAPER, type Point, Svg } from './svg.ts';
export {
  largestDegree,
  type RootedTree,
  readTree,
  rootTree,
  type TreeEdges,
  validateTree,
  weightsByRank,
} from './tree.ts';
export { TREE_SHAPES, writeTree } from './tree-shapes.ts';
export { leastSize, runValidator, type Validator } from './validator.ts';
export { runVisualiser, type Visualiser } from './visualiser.ts';
export { drawWalks } from './walk-picture.ts';
export { Writer } from './writer.ts';
