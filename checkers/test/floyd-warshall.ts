/** The slow, plain table of shortest distances that tests compare with. `edges` are `[from, to, length]`. */
export function floydWarshall(size, edges, directed = false) {
  const nodes = Array.from({ length: size }, (_, node) => node);
  const distance = nodes.map((from) => nodes.map((to) => (from === to ? 0 : Infinity)));
  for (const [from, to, length] of edges) {
    distance[from][to] = length;
    if (!directed) distance[to][from] = length;
  }
  for (const via of nodes) {
    for (const row of distance) for (const to of nodes) row[to] = Math.min(row[to], row[via] + distance[via][to]);
  }
  return distance;
}
