import { MinHeap } from '../kit/index.ts';
import { type Army, anger, countGenerals, type Day } from './instance.ts';
import { Pricing } from './pricing.ts';
import { COST_TOLERANCE, CoveringProgram } from './simplex.ts';

const SHORTLIST_SETS = 400;
const ROUNDS_PER_SWEEP = 6;
const COLUMNS_PER_ROUND = 40;
const COLUMNS_KEPT = 60;
const PIVOTS_PER_ROUND = 40;
/** An amount up to this is rounding noise on a zero. */
const NO_AMOUNT = 1e-10;

export interface Optimum {
  plan: Day[];
  /**
   * The certificate: a price for each soldier, such that no legal day's soldiers are priced above its anger. So no
   * plan costs less than the sum of price times wage, and this one costs just that.
   */
  prices: Float64Array;
}

/** The army of `soldiers` alone, who are in preorder. */
function restrict(army: Army, soldiers: number[]): Army {
  const pick = (values: Int32Array): Int32Array => Int32Array.from(soldiers, (soldier) => values[soldier]);
  return {
    generals: army.generals,
    size: soldiers.length,
    label: pick(army.label),
    end: pick(army.end).map((end) => soldiers.findLastIndex((soldier) => soldier < end) + 1),
    haters: pick(army.haters),
    wage: pick(army.wage),
  };
}

/** The `count` sets whose worth for each general is highest, of those where it is above `floor`. */
function richest(sets: Int32Array, worth: (set: number) => number, count: number, floor: number): Int32Array {
  const heap = new MinHeap(count + 1);
  let threshold = floor;
  for (let index = 0; index < sets.length; index++) {
    const ratio = worth(sets[index]) / countGenerals(sets[index]);
    if (ratio <= threshold) continue;
    heap.push(ratio, sets[index]);
    if (heap.size <= count) continue;
    heap.pop();
    threshold = heap.topKey();
  }
  return new Int32Array(heap.size).map(() => heap.pop());
}

/**
 * Column generation. A sweep prices every set of generals and shortlists the richest; the rounds after it draw their
 * columns from that list alone. It ends only when a sweep of its own finds nothing, which proves the optimum.
 */
function generateColumns(army: Army): CoveringProgram {
  const pricing = new Pricing(army);
  const program = new CoveringProgram(army.wage, Array.from(army.haters, countGenerals));
  const { prices } = program;
  for (;;) {
    const swept = pricing.sweep(prices);
    const shortlist = richest(pricing.unions, (set) => swept[set], SHORTLIST_SETS, 0);
    for (let round = 0; round < ROUNDS_PER_SWEEP; round++) {
      program.prune(COLUMNS_KEPT);
      const gainful = richest(shortlist, (set) => pricing.worth(set, prices), COLUMNS_PER_ROUND, 1 + COST_TOLERANCE);
      for (const set of gainful) {
        const soldiers = pricing.bestCall(set, prices);
        program.add(soldiers, anger(army, soldiers));
      }
      if (program.improve(PIVOTS_PER_ROUND) > 0) continue;
      if (round === 0) return program;
      break;
    }
  }
}

/** Sends overpaid soldiers home early, which never adds anger. Each of them splits at most one day in two. */
function trimOverpayment(army: Army, plan: Day[]): void {
  for (let soldier = 0; soldier < army.size; soldier++) {
    let owed = army.wage[soldier];
    for (const day of plan.filter(({ soldiers }) => soldiers.includes(soldier))) {
      if (day.amount > owed + NO_AMOUNT) {
        const others = day.soldiers.filter((other) => other !== soldier);
        if (owed > NO_AMOUNT) {
          plan.push({ amount: day.amount - owed, soldiers: others });
          day.amount = owed;
        } else day.soldiers = others;
      }
      owed -= day.amount;
    }
  }
}

/** The linear programme has a row for each hated soldier and a column for each legal day. The rest are paid alone. */
export function findOptimum(army: Army): Optimum {
  const everyone = [...army.haters.keys()];
  const hated = everyone.filter((soldier) => army.haters[soldier] !== 0);
  const program = generateColumns(restrict(army, hated));
  const plan = program
    .solution()
    .filter(({ amount }) => amount > NO_AMOUNT)
    .map(({ rows, amount }): Day => ({ amount, soldiers: rows.map((row) => hated[row]) }));
  trimOverpayment(army, plan);
  for (const soldier of everyone) {
    if (army.haters[soldier] === 0) plan.push({ amount: army.wage[soldier], soldiers: [soldier] });
  }
  const prices = new Float64Array(army.size);
  for (const [row, soldier] of hated.entries()) prices[soldier] = program.prices[row];
  return { plan, prices };
}
