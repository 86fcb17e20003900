import { Budget, Random, type Reader, readCaseCount, type Writer } from '../kit/index.ts';
import { type City, readCity } from './instance.ts';
import { Route } from './route.ts';
import { Search } from './search.ts';
import { greedyOrder, mergeClients, type Stops } from './stops.ts';

const BUDGET_MS = 1100;
/** Greed is tried with a stop's appeal as each of these powers of its clients. */
const APPEAL_POWERS = [0, 0.5, 1];

function bestGreedyRoute(stops: Stops): Route {
  const routes = APPEAL_POWERS.map((power) => {
    const appeal = stops.clients.map((clients) => clients ** power);
    return new Route(stops, greedyOrder(stops, appeal));
  });
  return routes.reduce((best, route) => (route.totalWait() < best.totalWait() ? route : best));
}

/** Lists the clients stop by stop, with a counting sort. */
function writeClients({ streets, homes }: City, stops: Stops, order: Int32Array, output: Writer): void {
  const nextPlace = new Int32Array(streets.size);
  for (let position = 0, place = 0; position < stops.count - 1; position++) {
    nextPlace[stops.intersections[order[position]]] = place;
    place += stops.clients[order[position]];
  }
  const clients = new Int32Array(homes.length);
  for (let client = 0; client < homes.length; client++) clients[nextPlace[homes[client]]++] = client + 1;
  output.lineOfInts(clients);
}

/** The weighted minimum-latency problem: a greedy order of the stops, then annealing for an even share of the time. */
export default function solve(input: Reader, output: Writer, effort: number): void {
  const budget = new Budget(BUDGET_MS * effort);
  const random = new Random('repair-route');
  for (let left = readCaseCount(input); left > 0; left--) {
    const share = budget.share(1 / left);
    const city = readCity(input);
    const stops = mergeClients(city);
    const route = bestGreedyRoute(stops);
    const order = share.spent() ? route.order : new Search(stops, route, share.share(1), random).run();
    writeClients(city, stops, order, output);
  }
}
