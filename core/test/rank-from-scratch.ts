/** The definitions of `total` and `relative`, written out literally on fractions. It shares no code with core. */

const fraction = (text) => [BigInt(text.replace('.', '')), 10n ** BigInt(text.split('.')[1]?.length ?? 0)];
const add = ([a, b], [c, d]) => [a * d + c * b, b * d];
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
const ZERO = [0n, 1n];

function show([numerator, denominator]) {
  const digits = String((2n * numerator * 10n ** 30n + denominator) / (2n * denominator)).padStart(31, '0');
  return `${digits.slice(0, -30)}.${digits.slice(-30)}`.replace(/\.?0*$/, '');
}

function ratio(mine, best, objective) {
  if (compare(mine, best) === 0) return [1n, 1n];
  const [[a, b], [c, d]] = objective === 'min' ? [best, mine] : [mine, best];
  return [a * d, b * c];
}

/** `results` are `{attemptId, submissionId, user, scores}` in any order. Returns `[user, score]`, best first. */
export function rankFromScratch(results, { objective, ranking, onFailure }) {
  const sign = objective === 'min' ? 1 : -1;
  const usable = results.filter(({ scores }) => scores !== 'JE').sort((a, b) => a.attemptId - b.attemptId);
  const compiled = [...new Map(usable.map((result) => [result.submissionId, result])).values()]
    .filter(({ scores }) => scores !== 'CE')
    .sort((a, b) => a.submissionId - b.submissionId);
  const ranked = ({ scores }) => onFailure === 'zero' || !scores.includes(null);

  if (ranking === 'total') {
    const totals = compiled
      .filter(ranked)
      .map(({ user, scores }) => ({ user, total: scores.map((score) => fraction(score ?? '0')).reduce(add) }))
      .sort((a, b) => sign * compare(a.total, b.total));
    const firsts = totals.filter(({ user }, index) => totals.findIndex((row) => row.user === user) === index);
    return firsts.map(({ user, total }) => [user, show(total)]);
  }

  const lasts = compiled
    .filter((result) => compiled.findLast(({ user }) => user === result.user) === result)
    .filter(ranked);
  const bestOn = (test) =>
    lasts
      .flatMap(({ scores }) => (scores[test] === null ? [] : [fraction(scores[test])]))
      .sort((a, b) => sign * compare(a, b))[0];
  return lasts
    .map(({ user, scores }) => {
      const ratios = scores.map((score, test) =>
        score === null ? ZERO : ratio(fraction(score), bestOn(test), objective),
      );
      const [numerator, denominator] = ratios.reduce(add);
      return { user, mean: [100n * numerator, BigInt(scores.length) * denominator] };
    })
    .sort((a, b) => compare(b.mean, a.mean))
    .map(({ user, mean }) => [user, show(mean)]);
}
