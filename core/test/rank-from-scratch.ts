/**
 * Every rule of the manual, written out literally on fractions. It shares no code with core.
 *
 * A try is `{id, user, minute, result}`, and tries come in the order of their ids. A result is null while unknown, `CE`,
 * or a list with null for each failed test, and otherwise a challenge's raw score or the part of a test's points earned.
 * A set is its scoring, with the `tests` that are judged. An exact set has the `most` that all its tests give,
 * and each has a true `worth`, the `points` that are stated for that, and perhaps a `subtask`.
 */
import { compare, fraction, HUNDRED, isZero, least, ONE, over, rounded, show, sum, times, ZERO } from './fractions.ts';

const signOf = (objective) => (objective === 'min' ? 1 : -1);
const byUser = (tries) => [...Map.groupBy(tries, ({ user }) => user).values()];
const ran = ({ result }) => Array.isArray(result);
const inOrder = (rows, order) => rows.toSorted((a, b) => order(a, b) || a.id - b.id);

function hasScore(set, one) {
  return ran(one) && (set.kind === 'exact' || set.onFailure === 'zero' || !one.result.includes(null));
}

/** What each test earned, by its `worth` or by its `points`. */
function earned(set, result, field) {
  return result.map((mark, test) => times(fraction(mark ?? 0), fraction(set.tests[test][field] ?? 1)));
}

function totalOf(set, { result }) {
  const [value, stated] = ['worth', 'points'].map((field) =>
    times(sum(earned(set, result, field)), fraction(set.weight ?? 1)),
  );
  return { value, stated: set.most ? least(stated, fraction(set.most)) : stated };
}

/** Where a division by 0 stands for beating the best, it counts as matching it. */
function ratio(mine, best, objective) {
  const [top, bottom] = objective === 'min' ? [best, mine] : [mine, best];
  return isZero(bottom) ? ONE : over(top, bottom);
}

function lastCompiled(set, tries) {
  return byUser(tries.filter(ran))
    .map((own) => own.at(-1))
    .filter((one) => hasScore(set, one));
}

/** What any try scores on the board that `tries` make. */
function scorer(set, tries) {
  if (set.ranking === 'total') return (one) => totalOf(set, one);
  const lasts = lastCompiled(set, tries);
  const bestOn = (test) =>
    lasts
      .flatMap(({ result }) => (result[test] === null ? [] : [fraction(result[test])]))
      .sort((a, b) => signOf(set.objective) * compare(a, b))[0];
  return ({ result }) => {
    const ratios = result.map((score, test) =>
      score === null ? ZERO : ratio(fraction(score), bestOn(test) ?? fraction(score), set.objective),
    );
    const value = rounded(times(HUNDRED, over(sum(ratios), fraction(result.length))));
    return { value, stated: value };
  };
}

const objectiveOf = (set) => (set.ranking === 'relative' ? 'max' : set.objective);

function bestFirst(set, tries, score) {
  const scored = tries.filter((one) => hasScore(set, one)).map((one) => ({ ...one, ...score(one) }));
  return inOrder(scored, (a, b) => signOf(objectiveOf(set)) * compare(a.value, b.value));
}

function standingOn(set, tries) {
  const candidates = set.ranking === 'relative' ? lastCompiled(set, tries) : tries;
  return byUser(bestFirst(set, candidates, scorer(set, tries))).map(([best]) => best);
}

export function rankProblem({ set, tries }) {
  return standingOn(set, tries).map(({ user, stated, id }) => ({ user, score: show(stated), submissionId: id }));
}

/** The ids that a final run judges. Only the `ranked` tries set bests. */
export function chooseFinalists({ set, tries }, ranked, choice) {
  const score = scorer(set, ranked);
  const choose = {
    last: (own) => own.findLast(ran),
    best: (own) => bestFirst(set, own, score)[0],
    last_positive: (own) => own.findLast((one) => hasScore(set, one) && !isZero(score(one).value)),
  }[choice];
  return byUser(tries).flatMap((own) => choose(own)?.id ?? []);
}

/** The true sum if that is a short decimal, and otherwise the sum of the cells. */
function written(value, stated) {
  return show(compare(rounded(value, 9), value) === 0 ? value : stated);
}

/** `how` is `points`, for up to 100 a problem, or `sum`. */
export function rankCombined(columns, how) {
  const shares = columns.map(({ set, tries }) => {
    const rows = standingOn(set, tries);
    const measure = set.kind === 'exact' ? fraction(set.most) : rows[0]?.value;
    const objective = objectiveOf(set);
    const scale = (score) => {
      if (how === 'sum') return score;
      return objective === 'max' && isZero(score) ? ZERO : times(HUNDRED, least(ONE, ratio(score, measure, objective)));
    };
    return rows.map(({ user, id, value, stated }) => ({ user, id, value: scale(value), stated: scale(stated) }));
  });
  const rows = byUser(shares.flat()).map((own) => {
    const [{ user }] = own;
    const worthy = own.filter(({ value }) => !isZero(value));
    const value = rounded(sum(own.map((share) => share.value)));
    return {
      user,
      id: worthy.length > 0 ? Math.max(...worthy.map(({ id }) => id)) : own[0].id,
      missing: columns.length - own.length,
      value,
      score: written(value, sum(own.map(({ stated }) => stated))),
      cells: shares
        .map((column) => column.find((share) => share.user === user))
        .map((share) => ({ score: share ? show(share.stated) : null })),
    };
  });
  const isCost = how === 'sum' && columns.every(({ set }) => objectiveOf(set) === 'min');
  return inOrder(rows, (a, b) =>
    isCost ? a.missing - b.missing || compare(a.value, b.value) : compare(b.value, a.value),
  ).map(({ user, score, cells }) => ({ user, score, cells }));
}

function icpcCell(set, tries, penaltyMinutes) {
  const passes = (mark) => (set.kind === 'exact' ? mark === '1' : mark !== null);
  const solve = tries.find((one) => ran(one) && one.result.every(passes));
  const upToSolve = tries.filter(({ id }) => id <= (solve?.id ?? Infinity));
  const cell = {
    score: solve ? '1' : null,
    tries: upToSolve.filter(ran).length,
    pending: upToSolve.filter(({ result }) => result === null).length,
    solvedMinute: solve?.minute,
  };
  const value = solve ? ONE : ZERO;
  const penalty = solve ? solve.minute + (cell.tries - 1) * penaltyMinutes : 0;
  return { cell, value, stated: value, penalty, id: solve?.id ?? 0, solve };
}

/** The tests that are in no subtask make one more. */
function ioiCell(set, tries) {
  const bests = [...new Set(set.tests.map(({ subtask }) => subtask))].flatMap((subtask) => {
    const within = (result, field) =>
      sum(earned(set, result, field).filter((_, test) => set.tests[test].subtask === subtask));
    const scored = tries
      .filter(ran)
      .map(({ id, result }) => ({ id, value: within(result, 'worth'), stated: within(result, 'points') }));
    return inOrder(scored, (a, b) => compare(b.value, a.value))[0] ?? [];
  });
  const stated = least(sum(bests.map((best) => best.stated)), fraction(set.most));
  const pending = tries.filter(({ result }) => result === null).length;
  const id = Math.max(0, ...bests.filter(({ value }) => !isZero(value)).map(({ id }) => id));
  const isFull = !isZero(stated) && compare(stated, fraction(set.most)) === 0;
  return {
    cell: { score: pending < tries.length ? show(stated) : null, pending },
    value: sum(bests.map(({ value }) => value)),
    stated,
    penalty: 0,
    id,
    solve: isFull ? tries.find((one) => one.id === id) : undefined,
  };
}

/** The user whose solve came before every other solve, and before every try whose result is unknown. */
function firstSolver({ set, tries }, cellOf) {
  const solves = byUser(tries).flatMap((own) => cellOf(set, own, 0).solve ?? []);
  const [earliest] = inOrder(
    [...solves, ...tries.filter(({ result }) => result === null)],
    (a, b) => a.minute - b.minute,
  );
  return solves.includes(earliest) ? earliest.user : null;
}

/** A tie goes to whoever reached their score first. */
export function rankContest(columns, { rule, penaltyMinutes }) {
  const cellOf = rule === 'icpc' ? icpcCell : ioiCell;
  const firsts = columns.map((column) => firstSolver(column, cellOf));
  const rows = byUser(columns.flatMap(({ tries }) => tries)).map((own) => {
    const cells = columns.map(({ set, tries }) =>
      cellOf(
        set,
        tries.filter((one) => own.includes(one)),
        penaltyMinutes,
      ),
    );
    return {
      user: own[0].user,
      id: Math.max(Math.min(...own.map(({ id }) => id)), ...cells.map(({ id }) => id)),
      value: sum(cells.map(({ value }) => value)),
      stated: sum(cells.map(({ stated }) => stated)),
      penalty: cells.reduce((total, { penalty }) => total + penalty, 0),
      cells: cells.map(({ cell }, at) => (firsts[at] === own[0].user ? { ...cell, first: true } : cell)),
    };
  });
  return inOrder(rows, (a, b) => compare(b.value, a.value) || a.penalty - b.penalty).map((row) => ({
    user: row.user,
    score: written(row.value, row.stated),
    penaltyMinutes: rule === 'icpc' ? row.penalty : undefined,
    cells: row.cells,
  }));
}

/** A challenge's `[user, score]`, best first, from attempts `{attemptId, submissionId, user, scores}` in any order. */
export function rankFromScratch(attempts, scoring) {
  const usable = attempts.filter(({ scores }) => scores !== 'JE').sort((a, b) => a.attemptId - b.attemptId);
  const tries = [...new Map(usable.map((attempt) => [attempt.submissionId, attempt])).values()]
    .map(({ submissionId, user, scores }) => ({ id: submissionId, user, result: scores }))
    .sort((a, b) => a.id - b.id);
  const tests = tries.find(ran)?.result.map(() => ({}));
  return rankProblem({ set: { ...scoring, tests }, tries }).map(({ user, score }) => [user, score]);
}
