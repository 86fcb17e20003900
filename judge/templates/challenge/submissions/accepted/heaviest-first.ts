import { readFileSync } from 'node:fs';

const [, lorries, ...weights]: number[] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const loads = new Array<number>(lorries).fill(0);
const lorryOf: number[] = [];

for (const crate of [...weights.keys()].sort((a, b) => weights[b] - weights[a])) {
  const lightest = loads.indexOf(Math.min(...loads));
  loads[lightest] += weights[crate];
  lorryOf[crate] = lightest + 1;
}
console.log(lorryOf.join(' '));
