import { Random } from '../kit/index.ts';
import { BasisInverse } from './inverse.ts';

/** A column enters if its reduced cost is below minus this. */
export const COST_TOLERANCE = 1e-9;
const PIVOT_TOLERANCE = 1e-7;
/** Demands are raised at random by about this much, so that no pivot is degenerate and none can cycle. */
const PERTURBATION = 1e-7;

/** A column that holds `sign` in each of `rows`: 1 for a covering set, -1 for the surplus of one row. */
interface Column {
  rows: number[];
  sign: number;
  cost: number;
  reducedCost: number;
  /** The squared length of the edge along which it would enter: 1 + |B⁻¹a|². */
  edge: number;
}

/**
 * Covers each row's demand at least cost, with sets of rows that arrive over time: the revised primal simplex method
 * with steepest-edge pricing. A pivot is O(rows² + entries of the waiting columns).
 */
export class CoveringProgram {
  /** The dual solution. */
  readonly prices: Float64Array;
  private readonly demands: Int32Array;
  private readonly basis: Column[];
  /** The amount of each basic column, under the perturbed demands. */
  private readonly values: Float64Array;
  private readonly inverse: BasisInverse;
  private waiting: Column[];

  /** Starts by covering each row alone, at `costs[row]`. */
  constructor(demands: Int32Array, costs: number[]) {
    const random = new Random(demands.length);
    this.prices = Float64Array.from(costs);
    this.demands = demands;
    this.basis = costs.map((cost, row) => ({ rows: [row], sign: 1, cost, reducedCost: 0, edge: 2 }));
    this.values = Float64Array.from(demands, (demand) => demand + PERTURBATION * (1 + random.real()));
    this.inverse = new BasisInverse(demands.length);
    this.waiting = costs.map((cost, row) => ({ rows: [row], sign: -1, cost: 0, reducedCost: cost, edge: 2 }));
  }

  add(rows: number[], cost: number): void {
    let reducedCost = cost;
    for (const row of rows) reducedCost -= this.prices[row];
    this.waiting.push({ rows, sign: 1, cost, reducedCost, edge: 1 + this.inverse.solve(rows, 1) });
  }

  /** Forgets all but the `count` most promising sets outside the basis. */
  prune(count: number): void {
    const slope = (column: Column): number => column.reducedCost / Math.sqrt(column.edge);
    const slopes = new Float64Array(this.waiting.filter((column) => column.sign > 0).map(slope));
    if (slopes.length <= count) return;
    const limit = slopes.sort()[count];
    this.waiting = this.waiting.filter((column) => column.sign < 0 || slope(column) < limit);
  }

  /** Pivots until no column that it holds can lower the cost, or `limit` times. Returns how often it did. */
  improve(limit: number): number {
    for (let pivots = 0; pivots < limit; pivots++) {
      const entering = this.steepest();
      if (entering < 0) return pivots;
      this.pivot(entering);
    }
    return limit;
  }

  /** The basic sets, with their amounts under the true demands. A second pass refines away the inverse's drift. */
  solution(): { rows: number[]; amount: number }[] {
    const amounts = new Float64Array(this.demands.length);
    for (let pass = 0; pass < 2; pass++) {
      const unmet = Float64Array.from(this.demands);
      for (const [place, { rows, sign }] of this.basis.entries()) {
        for (const row of rows) unmet[row] -= sign * amounts[place];
      }
      this.inverse.addProduct(unmet, amounts);
    }
    return this.basis.flatMap(({ rows, sign }, place) => (sign > 0 ? [{ rows, amount: amounts[place] }] : []));
  }

  private steepest(): number {
    const { waiting } = this;
    let best = -1;
    let bestSlope = 0;
    for (let index = 0; index < waiting.length; index++) {
      const { reducedCost, edge } = waiting[index];
      if (reducedCost >= -COST_TOLERANCE || reducedCost * reducedCost <= bestSlope * edge) continue;
      best = index;
      bestSlope = (reducedCost * reducedCost) / edge;
    }
    return best;
  }

  private ratioTest(): number {
    const { values } = this;
    const { direction } = this.inverse;
    let leaving = -1;
    let least = Number.POSITIVE_INFINITY;
    for (let place = 0; place < values.length; place++) {
      if (direction[place] < PIVOT_TOLERANCE || values[place] >= least * direction[place]) continue;
      leaving = place;
      least = values[place] / direction[place];
    }
    return leaving;
  }

  private pivot(index: number): void {
    const { values, prices, inverse, basis, waiting } = this;
    const { direction, pivotRow } = inverse;
    const entering = waiting[index];
    const gain = entering.reducedCost;
    const edge = 1 + inverse.solve(entering.rows, entering.sign);
    const place = this.ratioTest();
    const pivot = direction[place];
    const step = Math.max(0, values[place]) / pivot;
    inverse.replace(place);
    for (let row = 0; row < values.length; row++) {
      values[row] -= step * direction[row];
      prices[row] += gain * pivotRow[row];
    }
    values[place] = step;
    this.updateWaiting(gain, edge);
    const leaving = basis[place];
    leaving.reducedCost = -gain / pivot;
    leaving.edge = edge / (pivot * pivot);
    waiting[index] = leaving;
    basis[place] = entering;
  }

  /** Goldfarb and Reid's recurrences, given the reduced cost and the edge of the column that has entered. */
  private updateWaiting(gain: number, edge: number): void {
    const { pivotRow, overlap } = this.inverse;
    for (const column of this.waiting) {
      const { rows } = column;
      let along = 0;
      let across = 0;
      for (let member = 0; member < rows.length; member++) {
        along += pivotRow[rows[member]];
        across += overlap[rows[member]];
      }
      column.reducedCost -= gain * column.sign * along;
      column.edge = Math.max(column.edge + along * (along * edge - 2 * across), 1 + along * along);
    }
  }
}
