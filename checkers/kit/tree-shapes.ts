import type { Random } from './random.ts';
import type { Writer } from './writer.ts';

/** Gives each node's parent, which has a lower number. Node 0 is the root, and its entry is -1. */
type TreeShape = (size: number, random: Random) => Int32Array;

/** The shape in which each node in turn hangs from the one that `parentOf` names. */
function grown(parentOf: (node: number, size: number, random: Random) => number): TreeShape {
  return (size: number, random: Random): Int32Array => {
    const parents = new Int32Array(size).fill(-1);
    for (let node = 1; node < size; node++) parents[node] = parentOf(node, size, random);
    return parents;
  };
}

/** A random tree with at most three edges at a node: each new node takes one of the free places. */
function subcubic(size: number, random: Random): Int32Array {
  const parents = new Int32Array(size).fill(-1);
  const places = [0, 0, 0];
  for (let node = 1; node < size; node++) {
    const place = random.below(places.length);
    parents[node] = places[place];
    places[place] = node;
    places.push(node);
  }
  return parents;
}

const squareRoot = (size: number): number => Math.floor(Math.sqrt(size));

export const TREE_SHAPES: Record<string, TreeShape> = {
  path: grown((node) => node - 1),
  star: grown(() => 0),
  /** Logarithmic depth and degrees. */
  random: grown((node, _, random) => random.below(node)),
  /** Linear depth, with short side branches. */
  deep: grown((node, _, random) => node - 1 - random.below(Math.min(node, 5))),
  binary: grown((node) => (node - 1) >> 1),
  subcubic,
  /** A path of half the nodes, with the others as leaves along it. */
  caterpillar: grown((node, size, random) => (2 * node < size ? node - 1 : random.below((size + 1) >> 1))),
  /** A path of half the nodes, with the others as leaves at its far end. */
  broom: grown((node, size) => Math.min(node - 1, size >> 1)),
  /** About √size paths of equal length from the root. */
  spider: grown((node, size) => Math.max(0, node - squareRoot(size))),
  /** About √size inner nodes, which share the leaves. */
  hubs: grown((node, size, random) => random.below(Math.min(node, squareRoot(size)))),
};

interface TreeFormat {
  /** Shuffles the labels, the edges and each edge's ends. Without it, edges come in order, parent first. */
  random?: Random;
  /** Writes the lower label of each edge first. */
  ascending?: boolean;
  /** The weight of the edge from `node` to its parent. */
  weightOf?: (node: number) => number;
}

/** Writes one edge a line, and returns each node's label. The root's is always 1. */
export function writeTree(
  output: Writer,
  parents: Int32Array,
  { random, ascending, weightOf }: TreeFormat,
): Int32Array {
  const labels = parents.map((_, node) => node + 1);
  const children = labels.slice(0, -1);
  random?.shuffle(labels.subarray(1));
  random?.shuffle(children);
  for (let edge = 0; edge < children.length; edge++) {
    const child = children[edge];
    const upper = labels[parents[child]];
    const lower = labels[child];
    const swapped = ascending ? lower < upper : random?.chance(0.5);
    output.int(swapped ? lower : upper);
    output.int(swapped ? upper : lower);
    if (weightOf) output.int(weightOf(child));
    output.line();
  }
  return labels;
}
