// Pays each soldier in full on a day of his own.
const tokens = require('node:fs').readFileSync(0, 'latin1').trim().split(/\s+/);
const lines = [];
for (let cases = Number(tokens.shift()); cases > 0; cases--) {
  const [generals, soldiers] = tokens.splice(0, 2).map(Number);
  const wages = tokens.splice(0, generals + 2 * soldiers).slice(generals, generals + soldiers);
  lines.push(soldiers, ...wages.map((wage, index) => `1 ${wage} ${index + 1}`));
}
console.log(lines.join('\n'));
