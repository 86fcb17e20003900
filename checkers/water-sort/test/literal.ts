/** The statement word for word, on tokens. The cost of an output, or null if it is illegal. */
export function literalCost(input, output) {
  const numbers = input.trim().split(/\s+/).map(Number);
  const [n, m] = numbers.splice(0, 2);
  const c = [0, ...numbers.splice(0, n + 2)];
  const d = [[], ...Array.from({ length: n }, () => [0, ...numbers.splice(0, n)])];
  const tubes = [[], ...Array.from({ length: n }, () => numbers.splice(0, m)), [], []];
  const capacity = tubes.map(() => m);
  const words = output.split(/\s+/).filter(Boolean);
  if (!words.every((word) => /^-?\d{1,18}$/.test(word))) return null;
  const tokens = words.map(Number);
  const within = (value, low, high) => value >= low && value <= high;
  const [x, y] = tokens.splice(0, 2);
  if (!within(x, 0, n) || !within(y, 0, 2 ** 20)) return null;
  const reversed = tokens.splice(0, x);
  if (new Set(reversed).size !== x || !reversed.every((a) => within(a, 1, n))) return null;
  for (const a of reversed) tubes[a].reverse();
  let cost = 0;
  for (let operation = 0; operation < y; operation++) {
    const [type, p] = tokens.splice(0, 2);
    if (!within(type, 1, 2) || !within(p, 1, n + 2)) return null;
    if (type === 2) {
      capacity[p]++;
      cost += c[p];
      continue;
    }
    const q = tokens.shift();
    if (!within(q, 1, n + 2) || p === q || tubes[p].length === 0 || tubes[q].length >= capacity[q]) return null;
    const price = tubes[q].length === 0 ? 0 : d[tubes[p].at(-1)][tubes[q].at(-1)];
    if (price === -1) return null;
    cost += price;
    tubes[q].push(tubes[p].pop());
  }
  for (let colour = 1; colour <= n; colour++) {
    if (!tubes.some((tube) => tube.length === m && tube.every((held) => held === colour))) return null;
  }
  return tokens.length === 0 ? cost : null;
}
