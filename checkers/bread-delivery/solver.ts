import { Budget, Random, type Reader, readCaseCount, type Writer } from '../kit/index.ts';
import { mostStores } from './bound.ts';
import { constructPlan } from './construction.ts';
import { readCity } from './instance.ts';
import { Legs } from './legs.ts';
import { Search } from './search.ts';

const BUDGET_MS = 3350;

/** Directed orienteering: dynamic programming for a first plan, then annealing for an even share of the time. */
export default function solve(input: Reader, output: Writer, effort: number): void {
  const budget = new Budget(BUDGET_MS * effort);
  const random = new Random('bread-delivery');
  for (let left = readCaseCount(input); left > 0; left--) {
    const share = budget.share(1 / left);
    const city = readCity(input);
    const legs = new Legs(city);
    const most = mostStores(city, (store) => legs.between(0, store) < legs.limit);
    const plan = new Search(legs, constructPlan(legs), share.share(1), random).run(most);
    output.lineOfInts([...legs.expand(plan), -1]);
  }
}
