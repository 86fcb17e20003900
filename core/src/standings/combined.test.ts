import { Exact } from '@podium/judge';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Journal } from '../journal.ts';
import { Ranking } from './ranking.ts';
import { combined } from './rules/combined.ts';

const score = fc.oneof(
  fc.constantFrom('0', '1', '2', '3', '-4', '0.5', '100000.000000001', `0.${'0'.repeat(30)}5`, `1.${'3'.repeat(50)}`),
  fc.bigInt(2n ** 53n, 2n ** 53n + 3n).map(String),
);

/** The definitions, on decimals of 200 digits. */
function fromScratch(boards, how) {
  const rounded = (value) => value.toDecimalPlaces(30);
  const lowest = how === 'sum' && boards.every(({ objective }) => objective === 'min');
  const users = new Set(boards.flatMap(({ entries }) => [...entries.keys()]));
  const entries = [...users].map((userId) => {
    const parts = boards.map(({ entries, leading, objective }) => {
      const row = entries.get(userId);
      if (!row || how === 'sum') return row && { ...row, value: new Exact(row.score).toDecimalPlaces(40) };
      const [mine, best] = [new Exact(row.score), new Exact(leading())];
      const [above, below] = objective === 'min' ? [best, mine] : [mine, best];
      const isBest = mine.eq(best) && !(objective === 'max' && mine.isZero());
      const ratio = isBest ? new Exact(1) : above.lte(0) ? new Exact(0) : above.div(below);
      return { ...row, value: ratio.toDecimalPlaces(40).mul(100) };
    });
    const held = parts.filter(Boolean);
    const worthy = held.filter(({ value }) => !value.isZero());
    return {
      userId,
      total: rounded(Exact.sum(...held.map(({ value }) => value))),
      missing: lowest ? parts.length - held.length : 0,
      at: Math.max(...(worthy.length > 0 ? worthy : [held[0]]).map(({ submissionId }) => submissionId)),
      cells: parts.map((part) => ({ score: part ? rounded(part.value).toFixed() : null })),
    };
  });
  entries.sort((a, b) => a.missing - b.missing || (lowest ? 1 : -1) * a.total.cmp(b.total) || a.at - b.at);
  return entries.map(({ userId, total, cells }) => ({ userId, score: total.toFixed(), cells }));
}

test('a board of several problems, kept through any changes, equals one worked out from scratch', () => {
  const objectives = fc.array(fc.constantFrom('min', 'max'), { minLength: 3, maxLength: 3 });
  const change = fc.tuple(fc.nat(2), fc.nat(3), fc.option(score, { freq: 3 }));
  const batches = fc.array(fc.array(change, { maxLength: 4 }), { maxLength: 10 });
  const property = fc.property(fc.constantFrom('points', 'sum'), objectives, batches, (how, directions, history) => {
    let submissionId = 0;
    const boards = directions.map((objective) => {
      const board = { testSet: { scoring: { kind: 'challenge', objective } } };
      const entries = new Map();
      const leading = () =>
        entries.size === 0 ? undefined : Exact[objective](...[...entries.values()].map(({ score }) => score)).toFixed();
      return { objective, board, entries, leading, journal: new Journal() };
    });
    const ranking = new Ranking(combined(how), boards);
    for (const batch of history) {
      for (const [column, userId, score] of batch) {
        const board = boards[column];
        if (score === null) board.entries.delete(userId);
        else board.entries.set(userId, { user: '', score, submissionId: ++submissionId });
        board.journal.note(userId);
      }
      const { rows } = ranking.update();
      expect(rows.map(({ entrantId: userId, score, cells }) => ({ userId, score, cells }))).toEqual(
        fromScratch(boards, how),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
