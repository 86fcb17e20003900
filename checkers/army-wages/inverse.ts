/** The inverse B⁻¹ of a simplex basis, dense and a column at a time. It starts as the identity. */
export class BasisInverse {
  /** B⁻¹a, for the vector a that was last given to `solve`. */
  readonly direction: Float64Array;
  /** After `replace(place)`, row `place` of the new inverse. */
  readonly pivotRow: Float64Array;
  /** After `replace`, the product of `direction` with each column of the old inverse. */
  readonly overlap: Float64Array;
  private readonly columns: Float64Array[];

  constructor(size: number) {
    // Columns are updated in pairs, which halves the reads of `direction`; an odd count gets a column of zeros.
    const padded = size + (size % 2);
    this.columns = Array.from({ length: padded }, (_, row) => new Float64Array(size).fill(1, row, row + 1));
    this.direction = new Float64Array(size);
    this.pivotRow = new Float64Array(padded);
    this.overlap = new Float64Array(padded);
  }

  /** Sets `direction` for the vector that holds `sign` in each of `rows`, and returns its squared length. */
  solve(rows: number[], sign: number): number {
    const { direction, columns } = this;
    const size = direction.length;
    direction.fill(0);
    for (const row of rows) {
      const column = columns[row];
      for (let place = 0; place < size; place++) direction[place] += column[place];
    }
    let squared = 0;
    for (let place = 0; place < size; place++) {
      direction[place] *= sign;
      squared += direction[place] * direction[place];
    }
    return squared;
  }

  /** Adds B⁻¹ times `vector` to `sum`. */
  addProduct(vector: Float64Array, sum: Float64Array): void {
    for (let row = 0; row < vector.length; row++) {
      for (let place = 0; place < sum.length; place++) sum[place] += this.columns[row][place] * vector[row];
    }
  }

  /** Puts the vector that was last solved into the basis at `place`. O(size²). */
  replace(place: number): void {
    const { direction, columns, pivotRow, overlap } = this;
    const size = direction.length;
    for (let row = 0; row < size; row += 2) {
      const even = columns[row];
      const odd = columns[row + 1];
      const evenFactor = even[place] / direction[place];
      const oddFactor = odd[place] / direction[place];
      let evenOverlap = 0;
      let oddOverlap = 0;
      for (let at = 0; at < size; at++) {
        const along = direction[at];
        const evenEntry = even[at];
        const oddEntry = odd[at];
        evenOverlap += evenEntry * along;
        oddOverlap += oddEntry * along;
        even[at] = evenEntry - evenFactor * along;
        odd[at] = oddEntry - oddFactor * along;
      }
      even[place] = pivotRow[row] = evenFactor;
      odd[place] = pivotRow[row + 1] = oddFactor;
      overlap[row] = evenOverlap;
      overlap[row + 1] = oddOverlap;
    }
  }
}
