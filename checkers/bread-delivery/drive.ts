import type { Reader } from '../kit/index.ts';
import { type City, MAX_STEPS } from './instance.ts';

interface Drive {
  /** Every store passed, the bakery first. */
  stores: number[];
  time: number;
}

/** Reads one case's drive, and rejects it at the first rule that it breaks. */
export function readDrive(output: Reader, { streets, closingTime }: City, caseNumber: number): Drive {
  const stores = [0];
  let time = 0;
  output.place = (): string => `case ${caseNumber}, step ${stores.length}`;
  for (;;) {
    const at = stores[stores.length - 1];
    const next = output.int(-1, streets.size - 1, 'a store or the final -1');
    if (next === -1) return { stores, time };
    if (stores.length > MAX_STEPS) output.reject(`a drive has at most ${MAX_STEPS} steps`);
    const street = streets.find(at, next);
    if (street < 0) output.reject(`there is no street from store ${at} to store ${next}`);
    time += streets.lengths[street];
    if (time > closingTime) output.reject(`store ${next} is reached at time ${time}, after closing at ${closingTime}`);
    stores.push(next);
  }
}
