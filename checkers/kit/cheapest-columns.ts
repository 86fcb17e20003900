/**
 * For each row of a square table, the `count` columns of least cost, cheapest first, at `row * count + rank`: the
 * neighbour lists of a local search. The diagonal and infinite costs are left out, and a list that runs short is
 * padded with the row's own number. About O(size²).
 */
export function cheapestColumns(table: Float64Array, size: number, count: number, transposed = false): Int32Array {
  const columns = new Int32Array(size * count);
  const costs = new Float64Array(count);
  for (let row = 0; row < size; row++) {
    const first = row * count;
    costs.fill(Number.POSITIVE_INFINITY);
    columns.fill(row, first, first + count);
    for (let column = 0; column < size; column++) {
      const cost = table[transposed ? column * size + row : row * size + column];
      if (cost >= costs[count - 1] || column === row) continue;
      let rank = count - 1;
      for (; rank > 0 && costs[rank - 1] > cost; rank--) {
        costs[rank] = costs[rank - 1];
        columns[first + rank] = columns[first + rank - 1];
      }
      costs[rank] = cost;
      columns[first + rank] = column;
    }
  }
  return columns;
}
