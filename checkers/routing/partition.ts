import { DisjointSets, type Reader, type Writer } from '../kit/index.ts';
import type { LabelledNetwork, Network } from './network.ts';

/** The subset of each node. Subsets are named by numbers below N, not all of which need be in use. */
export type Partition = Int32Array;

export interface Shape {
  count: number;
  largest: number;
  /** The largest routing table: an entry for each other subset, and one for each node of the router's own. */
  tableSize: number;
}

export function subsetSizes(partition: Partition): Int32Array {
  const sizes = new Int32Array(partition.length);
  for (let node = 0; node < partition.length; node++) sizes[partition[node]]++;
  return sizes;
}

export function shapeOf(partition: Partition): Shape {
  let count = 0;
  let largest = 0;
  for (const size of subsetSizes(partition)) {
    if (size > 0) count++;
    if (size > largest) largest = size;
  }
  return { count, largest, tableSize: count + largest - 1 };
}

/** No partition has a smaller table, since count × largest ≥ N. */
export function leastTableSize(size: number): number {
  return Math.ceil(2 * Math.sqrt(size)) - 1;
}

function requireConnected(output: Reader, network: LabelledNetwork, partition: Partition): void {
  const { size, from, to, label } = network;
  const components = new DisjointSets(size);
  for (let edge = 0; edge < from.length; edge++) {
    if (partition[from[edge]] === partition[to[edge]]) components.union(from[edge], to[edge]);
  }
  const firstOf = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    const subset = partition[node];
    if (firstOf[subset] < 0) firstOf[subset] = node;
    if (components.find(node) === components.find(firstOf[subset])) continue;
    const pair = `nodes ${label[firstOf[subset]]} and ${label[node]}`;
    output.reject(`subset ${subset + 1}: it is not connected, as no path inside it joins ${pair}`);
  }
}

/** Reads an output and enforces every rule of a partition, in nearly linear time. */
export function readPartition(output: Reader, network: LabelledNetwork): Partition {
  const { size, label, nodeOf } = network;
  const partition = new Int32Array(size).fill(-1);
  const count = output.int(1, size, 'the number of subsets');
  let subset = 0;
  output.place = (): string => `subset ${subset + 1}`;
  for (; subset < count; subset++) {
    for (let left = output.int(1, size, 'its size'); left > 0; left--) {
      const node = nodeOf[output.int(0, size - 1, 'a node')];
      if (partition[node] >= 0) output.reject(`node ${label[node]} is already in subset ${partition[node] + 1}`);
      partition[node] = subset;
    }
  }
  output.expectEnd();
  const missing = partition.indexOf(-1);
  if (missing >= 0) output.reject(`node ${label[missing]} is in no subset`);
  requireConnected(output, network, partition);
  return partition;
}

export function writePartition(output: Writer, { label }: LabelledNetwork, partition: Partition): void {
  const subsets: number[][] = [];
  partition.forEach((subset, node) => {
    subsets[subset] ??= [];
    subsets[subset].push(label[node]);
  });
  const used = Object.values(subsets);
  output.line(used.length);
  for (const members of used) {
    output.int(members.length);
    output.lineOfInts(members);
  }
}

/** The total weight of the edges between subsets. */
export function freeWeight({ from, to, weight }: Network, partition: Partition): number {
  let total = 0;
  for (let edge = 0; edge < from.length; edge++) {
    if (partition[from[edge]] !== partition[to[edge]]) total += weight[edge];
  }
  return total;
}

export function describeShape({ count, largest, tableSize }: Shape): string {
  return `table size ${tableSize} (subsets: ${count}, largest: ${largest})`;
}
