/** The statement word for word, with soldiers numbered from 1. It shares no code with the checker or the solver. */
export function parseCases(input) {
  const tokens = input.trim().split(/\s+/);
  return Array.from({ length: Number(tokens.shift()) }, () => {
    const [m, n] = tokens.splice(0, 2).map(Number);
    const hate = tokens.splice(0, m);
    const [wage, commander] = [0, 1].map(() => [0, ...tokens.splice(0, n).map(Number)]);
    return { n, hate, wage, commander, soldiers: Array.from({ length: n }, (_, index) => index + 1) };
  });
}

const isSubordinate = (army, y, x) => y !== 1 && (army.commander[y] === x || isSubordinate(army, army.commander[y], x));

export const mayCall = (army, called) =>
  new Set(called).size === called.length && called.every((x) => called.every((y) => !isSubordinate(army, y, x)));

export const angryGenerals = (army, called) => army.hate.filter((row) => called.some((x) => row[x - 1] === '1')).length;

/** The cost of an output, or null if it is illegal. */
export function literalCost(input, output) {
  const tokens = output.split(/\s+/).filter(Boolean);
  const integer = (low, high) => {
    const token = tokens.shift();
    return /^-?\d{1,18}$/.test(token) && token >= low && token <= high ? Number(token) : null;
  };
  let cost = 0;
  for (const army of parseCases(input)) {
    const received = army.wage.map(() => 0);
    const days = integer(0, army.n ** 2);
    if (days === null) return null;
    for (let day = 0; day < days; day++) {
      const k = integer(0, army.n);
      const r = Number(tokens.shift());
      const called = Array.from({ length: k }, () => integer(1, army.n));
      if (k === null || !(r > 0 && r < Infinity) || called.includes(null) || !mayCall(army, called)) return null;
      for (const x of called) received[x] += r;
      cost += r * angryGenerals(army, called);
    }
    if (army.soldiers.some((x) => Math.abs(received[x] - army.wage[x]) > 1.001e-6)) return null;
  }
  return tokens.length === 0 ? cost : null;
}

/** One small case, whose commanders may have higher numbers than their subordinates. */
export function randomInput(random, maxSoldiers) {
  const n = random.int(1, maxSoldiers);
  const order = [1, ...random.permutation(n - 1).map((index) => index + 2)];
  const commander = new Array(n).fill(0);
  for (let at = 1; at < n; at++) commander[order[at] - 1] = order[random.below(at)];
  const chance = random.real();
  const hate = Array.from({ length: random.int(1, 6) }, () => order.map(() => +random.chance(chance)).join(''));
  const maxWage = random.pick([1, 3, 100]);
  const wages = order.map(() => random.int(1, maxWage));
  return `1\n${hate.length} ${n}\n${hate.join('\n')}\n${wages.join(' ')}\n${commander.join(' ')}\n`;
}
