// Takes the roads in input order, and gives each the first day on which both crews are free. That can waste days.
const [cities, ...ends] = require('node:fs').readFileSync(0, 'utf8').trim().split(/\s+/).map(Number);
const crews = Array.from({ length: cities + 1 }, () => ({ busy: new Set(), firstFree: 0 }));
const days = [];
for (let road = 1; road < cities; road++) {
  const pair = [crews[ends[2 * road - 2]], crews[ends[2 * road - 1]]];
  let day = Math.max(pair[0].firstFree, pair[1].firstFree);
  while (pair.some((crew) => crew.busy.has(day))) day++;
  for (const crew of pair) {
    crew.busy.add(day);
    while (crew.busy.has(crew.firstFree)) crew.firstFree++;
  }
  days[day] ??= [];
  days[day].push(road);
}
console.log([days.length, ...days.map((roads) => `${roads.length} ${roads.join(' ')}`)].join('\n'));
