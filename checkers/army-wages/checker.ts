import type { Acceptance, Checker, Texts } from '../kit/index.ts';
import { type Army, planCost, readArmies } from './instance.ts';
import { findOptimum } from './optimum.ts';
import { readPlanCost } from './plan.ts';

/** A case this small is solved on the spot, and so needs no answer. The sample's answer is not optimal. */
function isSmall(army: Army): boolean {
  return army.size <= 32 && army.generals <= 10;
}

/** Wide enough to hold a plan that underpays everyone by the 1e-6 that the statement forgives. */
function matches(cost: number, optimum: number): boolean {
  return Math.abs(cost - optimum) <= 2e-6 * optimum + 1e-6;
}

function describe(standing: string[]): string {
  const count = (words: string): number => standing.filter((other) => other === words).length;
  return [...new Set(standing)].map((words) => `${words} in ${count(words)} of ${standing.length} cases`).join('; ');
}

/** A case that matches its optimum scores exactly that, so all optimal outputs tie. */
const checker: Checker = ({ input, output, answer }: Texts): Acceptance => {
  const answered = !answer.atEnd();
  const standing: string[] = [];
  let total = 0;
  for (const [index, army] of readArmies(input).entries()) {
    const cost = readPlanCost(output, army, index + 1);
    const juryCost = answered ? readPlanCost(answer, army, index + 1) : null;
    const optimum = isSmall(army) ? planCost(army, findOptimum(army).plan) : juryCost;
    if (optimum !== null && matches(cost, optimum)) {
      standing.push(isSmall(army) ? 'optimal' : "level with the jury's plan");
      total += optimum;
    } else {
      if (optimum === null) standing.push('legal, with no answer to compare,');
      else standing.push(cost > optimum ? 'not optimal' : "cheaper than the jury's plan");
      total += cost;
    }
  }
  return { score: total.toFixed(9).replace(/\.?0+$/, ''), message: describe(standing) };
};

export default checker;
