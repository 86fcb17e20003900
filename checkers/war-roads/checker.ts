import type { Acceptance, Reader, Texts } from '../kit/index.ts';
import { BridgeFinder } from './bridges.ts';
import { type Country, readCountry } from './instance.ts';
import { type Booking, planCost, readPlan } from './plan.ts';

/** Sweeps the sorted first days against the sorted days on which a crew is free again. O(jobs log jobs). */
function checkCalendar(plan: Booking[], crews: number, output: Reader): void {
  const starts = Float64Array.from(plan, ({ day }) => day).sort();
  const releases = Float64Array.from(plan, ({ job, day }) => day + job.days).sort();
  let released = 0;
  for (const [started, day] of starts.entries()) {
    while (releases[released] <= day) released++;
    const firstFreeDay = released > 0 ? releases[released - 1] : 1;
    if (released === started && firstFreeDay < day) output.reject(`day ${firstFreeDay}: no road is being worked on`);
    if (started - released >= crews) output.reject(`day ${day}: more than ${crews} roads are being worked on`);
  }
}

function checkNetwork(plan: Booking[], { roads, special }: Country, output: Reader): void {
  const weakness = new BridgeFinder(roads.size, special).findWeakness(plan.map(({ job }) => job));
  if (weakness === null) return;
  const cities = `special cities ${weakness.city + 1} and ${weakness.other + 1}`;
  if (weakness.bridge === null) output.reject(`${cities} are not connected`);
  output.reject(
    `losing the road between cities ${weakness.bridge.from + 1} and ${weakness.bridge.to + 1} separates ${cities}`,
  );
}

export default function check({ input, output }: Texts): Acceptance {
  const country = readCountry(input);
  const plan = readPlan(output, country);
  checkCalendar(plan, country.crews, output);
  checkNetwork(plan, country, output);
  return { score: planCost(plan) };
}
