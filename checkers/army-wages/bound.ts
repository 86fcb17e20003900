import type { Reader } from '../kit/index.ts';
import { type Army, readArmies } from './instance.ts';

/** Soldiers on one chain of command are paid on different days, so the general is angry for all of their wages. */
function heaviestHatedChain(army: Army, general: number): number {
  const chain = new Int32Array(army.size);
  for (let soldier = army.size - 1; soldier >= 0; soldier--) {
    for (let next = soldier + 1; next < army.end[soldier]; next = army.end[next]) {
      chain[soldier] = Math.max(chain[soldier], chain[next]);
    }
    chain[soldier] += ((army.haters[soldier] >> general) & 1) * army.wage[soldier];
  }
  return chain[0];
}

export default function bound(input: Reader): number {
  let total = 0;
  for (const army of readArmies(input)) {
    for (let general = 0; general < army.generals; general++) total += heaviestHatedChain(army, general);
  }
  return total;
}
