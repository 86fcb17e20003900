// The right greedy rule, but each chain looks for its partner by a scan: quadratic on a star.
const [n, m, ...numbers] = require('node:fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const roads = Array.from({ length: n + 1 }, () => []);
for (let at = 0; at < numbers.length; at += 3) {
  roads[numbers[at]].push([numbers[at + 1], numbers[at + 2]]);
  roads[numbers[at + 1]].push([numbers[at], numbers[at + 2]]);
}
const order = [{ junction: 1, parent: 0, length: 0 }];
for (const { junction, parent } of order) {
  for (const [next, length] of roads[junction]) {
    if (next !== parent) order.push({ junction: next, parent: junction, length });
  }
}
order.reverse();

function countTracks(target) {
  const chainsAt = roads.map(() => []);
  let tracks = 0;
  for (const { junction, parent, length } of order) {
    const chains = chainsAt[junction].sort((a, b) => a - b);
    let spare = 0;
    while (chains.length > 0) {
      const shortest = chains.shift();
      const partner = chains.findIndex((chain) => shortest + chain >= target);
      if (partner < 0) spare = shortest;
      else tracks += chains.splice(partner, 1).length;
    }
    if (parent > 0 && spare + length >= target) tracks++;
    else chainsAt[parent].push(spare + length);
  }
  return tracks;
}

let low = 1;
let high = 10000 * n;
while (low < high) {
  const middle = (low + high + 1) >> 1;
  if (countTracks(middle) >= m) low = middle;
  else high = middle - 1;
}
console.log(low);
