/** A connected simple graph as `[u, v, w]` triples, in random order. */
export function randomEdges(random, size, heaviest) {
  const label = random.permutation(size);
  const density = random.real() * Math.min(1, 4 / size);
  const edges = [];
  for (let v = 1; v < size; v++) {
    const parent = random.below(v);
    for (let u = 0; u < v; u++) {
      if (u === parent || random.chance(density)) edges.push([label[u], label[v], random.int(1, heaviest)]);
    }
  }
  return random.shuffle(edges);
}

/** A legal partition, made by contracting random edges. */
export function randomSubsets(random, size, edges, chance = random.real() * 0.6) {
  let subsets = Array.from({ length: size }, (_, node) => [node]);
  for (const [u, v] of edges.filter(() => random.chance(chance))) {
    const [a, b] = [u, v].map((node) => subsets.find((subset) => subset.includes(node)));
    if (a !== b) subsets = [...subsets.filter((subset) => subset !== a && subset !== b), [...a, ...b]];
  }
  return random.shuffle(subsets);
}

export const networkText = (size, edges) =>
  `${size} ${edges.length}\n${edges.map((edge) => `${edge.join(' ')}\n`).join('')}`;

export const partitionText = (subsets) =>
  `${subsets.length}\n${subsets.map((subset) => `${subset.length} ${subset.join(' ')}\n`).join('')}`;

/** The statement's four conditions, word for word. */
export function isPartition(size, edges, subsets) {
  const isConnected = (subset) => {
    const reached = new Set([subset[0]]);
    for (const node of reached) {
      for (const [u, v] of edges) {
        if ((u === node || v === node) && subset.includes(u) && subset.includes(v)) reached.add(u).add(v);
      }
    }
    return reached.size === subset.length;
  };
  const nodes = subsets.flat();
  return (
    subsets.every((subset) => subset.length > 0) &&
    new Set(nodes).size === nodes.length &&
    nodes.length === size &&
    nodes.every((node) => node >= 0 && node < size) &&
    subsets.every(isConnected)
  );
}

export const tableSize = (subsets) => Math.max(...subsets.map((subset) => subsets.length + subset.length - 1));

/** Every legal partition of a tiny network. */
export function allPartitions(size, edges) {
  let partial = [[]];
  for (let node = 0; node < size; node++) {
    partial = partial.flatMap((subsets) => [
      [...subsets, [node]],
      ...subsets.map((subset, index) => subsets.with(index, [...subset, node])),
    ]);
  }
  return partial.filter((subsets) => isPartition(size, edges, subsets));
}
