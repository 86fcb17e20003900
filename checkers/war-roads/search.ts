import { Annealing, type Budget, type Random } from '../kit/index.ts';
import { BridgeFinder } from './bridges.ts';
import { Chain } from './chain.ts';
import { Draft } from './draft.ts';
import { type Country, type Job, possibleJobs } from './instance.ts';
import { ListSchedule } from './list-schedule.ts';
import { CANDIDATES, Prices } from './prices.ts';

const BATCH = 128;
/** Temperatures, as shares of the typical gap in price between a special city's candidates. */
const HOT = 0.45;
const COLD = 0.05;
/** Prices are only a guide, so a chain may overspend by this share of that gap before its true cost is found. */
const LENIENCY = 0.2;
const REPRICINGS = 24;

/** A ring through the special cities, always on to the cheapest. Two of them need a third city. */
function firstRing({ special, roads }: Country, prices: Prices): Job[] {
  const ring = [special[0]];
  const goOn = (choices: number[]): void => {
    const price = (city: number): number => prices.between(ring[ring.length - 1], city);
    const open = choices.filter((city) => !ring.includes(city));
    if (open.length > 0) ring.push(open.reduce((best, city) => (price(city) < price(best) ? city : best)));
  };
  for (let left = special.length - 1; left > 0; left--) goOn(special);
  if (ring.length === 2) goOn(Array.from({ length: roads.size }, (_, city) => city));
  return ring.map((city, index) => {
    const job = prices.job(city, ring[(index + 1) % ring.length]);
    if (job === undefined) throw new Error('the first ring left the region of the special cities');
    return job;
  });
}

/** The median difference between a special city's best candidate and its fourth, and at least 1. */
function typicalGap({ special }: Country, prices: Prices): number {
  const price = (city: number, rank: number): number => {
    const partner = prices.candidates[city * CANDIDATES + rank];
    return prices.between(city, partner) + prices.toll[partner] / 2;
  };
  const gap = Float64Array.from(special, (city) => price(city, 3) - price(city, 0)).sort()[special.length >> 1];
  return Number.isFinite(gap) ? Math.max(1, gap) : 1;
}

/**
 * Chooses the roads, by simulated annealing over networks of any shape. A change is proposed by prices, judged by the
 * cost of its list schedule, and only then searched for bridges. Returns the best network seen, in Smith's order.
 */
export function chooseRoads(country: Country, budget: Budget, random: Random): Job[] {
  const prices = new Prices(country, possibleJobs(country));
  const draft = new Draft(country, firstRing(country, prices));
  const chain = new Chain(draft, prices, random);
  const schedule = new ListSchedule(country.crews);
  const bridges = new BridgeFinder(country.roads.size, country.special);
  const annealing = new Annealing(budget.share(1), random, {
    hot: HOT,
    cold: COLD,
    maxBatches: country.roads.size ** 2,
  });
  let cost = schedule.cost(draft.kept);
  let best = { cost, jobs: draft.kept };
  let gap = 1;
  let repricings = 0;
  while (annealing.nextBatch()) {
    // Prices go stale fastest at the start, so the repricings crowd there.
    if (annealing.progress >= (repricings / REPRICINGS) ** 2) {
      prices.update(draft.kept);
      gap = typicalGap(country, prices);
      repricings++;
    }
    for (let move = 0; move < BATCH; move++) {
      const allowance = gap * annealing.allowance();
      if (chain.propose(allowance + LENIENCY * gap)) {
        const jobs = draft.list();
        const changedCost = schedule.cost(jobs);
        if (changedCost < cost + allowance && bridges.findWeakness(jobs) === null) {
          draft.keep(jobs);
          cost = changedCost;
          if (cost < best.cost) best = { cost, jobs };
        }
      }
      draft.undo();
    }
  }
  return best.jobs;
}
