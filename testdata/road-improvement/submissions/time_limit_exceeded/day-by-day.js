// Each day goes through all the roads that are left, from the root down, and repairs what it can: quadratic on a star.
const [cities, ...ends] = require('node:fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const roadsAt = Array.from({ length: cities + 1 }, () => []);
for (let at = 0; at < ends.length; at++) roadsAt[ends[at]].push({ number: (at >> 1) + 1, next: ends[at ^ 1] });
const order = [{ number: 0, upper: 0, lower: 1 }];
for (const { upper, lower } of order) {
  for (const { number, next } of roadsAt[lower]) {
    if (next !== upper) order.push({ number, upper: lower, lower: next });
  }
}

const lastWorked = new Int32Array(cities + 1);
const lines = [];
for (let left = order.slice(1), day = 1; left.length > 0; day++) {
  const today = [];
  left = left.filter(({ number, upper, lower }) => {
    if (lastWorked[upper] === day) return true;
    lastWorked[upper] = day;
    lastWorked[lower] = day;
    today.push(number);
    return false;
  });
  lines.push(`${today.length} ${today.join(' ')}`);
}
console.log(`${lines.length}\n${lines.join('\n')}`);
