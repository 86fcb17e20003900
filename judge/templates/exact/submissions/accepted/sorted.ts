import { readFileSync } from 'node:fs';

const [, ...values]: number[] = readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
const gapBefore = (rank: number): number => values[order[rank]] - values[order[rank - 1]];

// The closest pair are neighbours in sorted order.
let best = 1;
for (let rank = 2; rank < order.length; rank++) if (gapBefore(rank) < gapBefore(best)) best = rank;
console.log(`${order[best - 1] + 1} ${order[best] + 1}`);
