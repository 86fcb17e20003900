// Never pours one colour onto another. There are more tubes than colours, so some tube is empty or two have the same
// colour on top. Either way a top run can move, if need be after enlarging its target, and each such move uncovers a
// run or joins two.
const numbers = require('node:fs').readFileSync(0, 'latin1').trim().split(/\s+/).map(Number);
const [colours, volume] = numbers;
const firstLayer = 2 + (colours + 2) + colours * colours;
const tubes = Array.from({ length: colours + 2 }, (_, index) => {
  const layers = numbers.slice(firstLayer + index * volume, firstLayer + (index + 1) * volume);
  return { name: index + 1, price: numbers[2 + index], capacity: volume, layers };
});
const operations = [];

const isMixed = ({ layers }) => layers.some((colour) => colour !== layers[0]);

function moveRun(from, to) {
  for (const colour = from.layers.at(-1); from.layers.at(-1) === colour; ) {
    if (to.layers.length === to.capacity) {
      to.capacity++;
      operations.push(`2 ${to.name}`);
    }
    to.layers.push(from.layers.pop());
    operations.push(`1 ${from.name} ${to.name}`);
  }
}

/** The cheapest move onto the same colour, or else one into an empty tube. Null once the tubes are sorted. */
function nextMove() {
  const lastWithTop = [];
  let best = null;
  const consider = (from, to) => {
    if (!isMixed(from) && isMixed(to)) return;
    const run = from.layers.length - 1 - from.layers.findLastIndex((colour) => colour !== to.layers.at(-1));
    const cost = to.price * Math.max(0, to.layers.length + run - to.capacity);
    if (best === null || cost < best.cost) best = { from, to, cost };
  };
  for (const tube of tubes) {
    if (tube.layers.length === 0) continue;
    const other = lastWithTop[tube.layers.at(-1)];
    lastWithTop[tube.layers.at(-1)] = tube;
    if (!other) continue;
    consider(tube, other);
    consider(other, tube);
    if (best.cost === 0) return best;
  }
  const from = tubes.find(isMixed);
  const to = tubes.find(({ layers }) => layers.length === 0);
  return from && to ? { from, to } : best;
}

for (let move = nextMove(); move !== null; move = nextMove()) moveRun(move.from, move.to);
console.log(`0 ${operations.length}\n\n${operations.join('\n')}`);
