import type { Random } from './random.ts';
import type { Budget } from './solver.ts';

const QUANTILE_BITS = 12;

/** Evenly spaced quantiles of the exponential distribution: a look-up is far cheaper than a logarithm a move. */
function exponentialQuantiles(): Float64Array {
  const count = 1 << QUANTILE_BITS;
  return new Float64Array(count).map((_, index) => -Math.log((index + 0.5) / count));
}

let quantiles: Float64Array | undefined;

export interface Cooling {
  /** The first and the last temperature, both positive, in units of the cost. */
  hot: number;
  cold: number;
  /** Ends the run before its budget does, so that a small input takes little time. */
  maxBatches: number;
}

/**
 * A geometric cooling schedule. The clock is read once a batch of moves:
 * `while (annealing.nextBatch()) for (...) if (rise < annealing.allowance()) accept();`
 */
export class Annealing {
  /** From 0 to 1, by time or by batches, whichever is further on. */
  progress = 0;
  temperature: number;
  private batches = 0;
  private readonly budget: Budget;
  private readonly random: Random;
  private readonly cooling: Cooling;
  private readonly quantiles: Float64Array;

  constructor(budget: Budget, random: Random, cooling: Cooling) {
    quantiles ??= exponentialQuantiles();
    this.quantiles = quantiles;
    this.budget = budget;
    this.random = random;
    this.cooling = cooling;
    this.temperature = cooling.hot;
  }

  /** Cools for the next batch. False once the run is over. */
  nextBatch(): boolean {
    const { hot, cold, maxBatches } = this.cooling;
    this.progress = Math.max(this.budget.progress(), this.batches++ / maxBatches);
    this.temperature = hot * (cold / hot) ** this.progress;
    return this.progress < 1;
  }

  /** The greatest rise in cost that the next move may cause. By Metropolis's rule it exceeds x with chance e^(-x/T). */
  allowance(): number {
    return this.temperature * this.quantiles[this.random.bits() >>> (32 - QUANTILE_BITS)];
  }
}
