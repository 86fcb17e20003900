import type { Reader, Writer } from '../kit/index.ts';
import { type Instance, readInstance } from './instance.ts';

interface Plan {
  matches: number;
  tickets: number;
}

/**
 * Finds the best plan of any size when each match costs `charge`, and the largest of those that tie. O(n).
 *
 * It keeps, for each player, only what their subtree gains by being free to use them, in profit and in matches (0 or
 * 1). The subtrees' own profits reach 2.5e17, where doubles round; these differences stay below 1e12.
 */
class ChargedPlanner {
  private readonly instance: Instance;
  private readonly profitGained: Float64Array;
  private readonly matchesGained: Uint8Array;

  constructor(instance: Instance) {
    this.instance = instance;
    this.profitGained = new Float64Array(instance.parent.length);
    this.matchesGained = new Uint8Array(instance.parent.length);
  }

  best(charge: number): Plan {
    const { parent, tickets } = this.instance;
    const profitGained = this.profitGained.fill(0);
    const matchesGained = this.matchesGained.fill(0);
    for (let player = parent.length - 1; player > 0; player--) {
      const above = parent[player];
      const profit = tickets[player] - charge - profitGained[player];
      const matches = 1 - matchesGained[player];
      if (profit > profitGained[above] || (profit === profitGained[above] && matches > matchesGained[above])) {
        profitGained[above] = profit;
        matchesGained[above] = matches;
      }
    }
    return this.total(charge);
  }

  /** Every partial sum is the tickets of some plan, and so is exact. */
  private total(charge: number): Plan {
    const { profitGained, matchesGained } = this;
    let matches = 0;
    let tickets = 0;
    for (let player = profitGained.length - 1; player >= 0; player--) {
      matches += matchesGained[player];
      tickets += profitGained[player] + charge * matchesGained[player];
    }
    return { matches, tickets };
  }
}

/**
 * Lagrangian relaxation, in O(n log Σw). The most tickets are a concave function of the number of matches, with whole
 * slopes. At the highest charge whose best plan still has enough matches, every size from the wanted one up to that
 * plan's ties, so each match dropped loses exactly the charge. One more match can undo a whole alternating path, so
 * the charge may have to go as low as minus all the tickets.
 */
function mostTickets(instance: Instance): number {
  const planner = new ChargedPlanner(instance);
  let high = instance.tickets.reduce((most, tickets) => Math.max(most, tickets));
  let low = -high * (instance.parent.length >> 1);
  let plan = planner.best(low);
  if (plan.matches < instance.wanted) return -1;
  while (low < high && plan.matches > instance.wanted) {
    // Only the last few matches need a negative charge, so trying 0 first often halves the number of passes.
    const charge = low < 0 && high > 0 ? 0 : Math.ceil((low + high) / 2);
    const candidate = planner.best(charge);
    if (candidate.matches < instance.wanted) high = charge - 1;
    else [low, plan] = [charge, candidate];
  }
  return plan.tickets - low * (plan.matches - instance.wanted);
}

export default function solve(input: Reader, output: Writer): void {
  output.line(mostTickets(readInstance(input)));
}
