import { describe, expect, it } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve } from '../test/programs.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import { literalCost, parseCases, randomInput } from './test/literal.ts';

const { input, answer } = sample('army-wages', '1');

/** Pays each soldier on a day of his own. */
const oneByOne = (text) =>
  parseCases(text)
    .map((army) => `${army.n}\n${army.soldiers.map((x) => `1 ${army.wage[x]} ${x}\n`).join('')}`)
    .join('');

const scaled = (output, factor) => output.replace(/^(\d+) (\S+)/gm, (_, k, r) => `${k} ${r * factor}`);

function mutate(random, output) {
  const tokens = output.trim().split(/\s+/);
  const at = random.below(tokens.length);
  const replacement = random.pick([
    [],
    [random.int(-1, 6)],
    [tokens[at], 1],
    [+tokens[at] + 5e-7],
    [+tokens[at] - 2e-6],
  ]);
  return tokens.toSpliced(at, 1, ...replacement).join(' ');
}

describe('the army-wages checker', () => {
  it.each([answer, ''])('scores the sample 13 and knows that 12 is optimal, with answer %#', (jury) => {
    expect(check(checker, input, answer, jury)).toEqual({
      verdict: 'AC',
      score: '13',
      message: 'not optimal in 1 of 1 cases',
    });
    expect(check(checker, input, solve(solver, input), jury)).toEqual({
      verdict: 'AC',
      score: '12',
      message: 'optimal in 1 of 1 cases',
    });
  });

  it('agrees with the statement on legal and mutated outputs', () => {
    const random = new Random('army-wages checker');
    const verdicts = { AC: 0, WA: 0 };
    for (let round = 0; round < 300; round++) {
      const army = randomInput(random, 6);
      const legal = round % 2 ? solve(solver, army) : oneByOne(army);
      for (const output of [legal, ...Array.from({ length: 9 }, () => mutate(random, legal))]) {
        const { verdict, score } = check(checker, army, output);
        const cost = literalCost(army, output);
        expect(verdict, `${army}\n${output}`).toBe(cost === null ? 'WA' : 'AC');
        if (cost !== null) expect(Number(score)).toBeCloseTo(cost, 5);
        verdicts[verdict]++;
      }
    }
    expect(Math.min(verdicts.AC, verdicts.WA)).toBeGreaterThan(400);
  });

  it.each([
    ['17', 'case 1: expected the number of days from 0 to 16'],
    ['0', 'case 1: soldier 1 is paid 0 in all, and his wage is 1'],
    ['1 5 1', 'day 1: expected the number of soldiers from 0 to 4'],
    ['1 1 0 1', 'day 1: the payment must be positive'],
    ['1 1 -1 1', 'day 1: the payment must be positive'],
    ['1 1 NaN 1', 'not a finite number'],
    ['1 0 1e999', 'not a finite number'],
    ['1 1 1 5', 'day 1: expected a soldier from 1 to 4'],
    ['2 1 1 1 2 1 2 2', 'case 1, day 2: soldier 2 is called twice'],
    ['1 3 1 4 2 3', 'soldier 4 is a subordinate of soldier 3'],
    ['1 2 1 4 1', 'soldier 4 is a subordinate of soldier 1'],
    [answer.replace('1 3 4', '1 3.0000011 4'), 'soldier 4 is paid 4.0000011'],
    [answer.replace('1 3 4', '1 2.9999989 4'), 'soldier 4 is paid 3.9999989'],
    [`${answer} 0`, 'expected nothing more'],
  ])('rejects case %# by its rule', (output, rule) => {
    expect(check(checker, input, output)).toMatchObject({ verdict: 'WA', message: expect.stringContaining(rule) });
  });

  it.each([
    [answer.replace('1 3 4', '1 3.000001 4'), '13.000002'],
    [answer.replace('1 3 4', '1 30e-1 4'), '13'],
    [answer.replace('5', '6 0 1e308'), '13'],
  ])('accepts the edge of a rule, case %#', (output, score) => {
    expect(check(checker, input, output)).toMatchObject({ verdict: 'AC', score });
  });

  it.each(['', '\0', Buffer.alloc(99, 0xff), '999999999999999999', '1.0'])('rejects garbage %#', (output) => {
    expect(check(checker, input, output).verdict).toBe('WA');
  });
});

describe('the army-wages checker, on cases that it does not solve', () => {
  const large = generate(generator, 1, 't=2 m=6 n=40');
  const best = solve(solver, large);
  const poor = oneByOne(large);

  it('gives no credit for underpaying within the tolerance', () => {
    const underpaid = scaled(best, 1 - 1e-8);
    expect(literalCost(large, underpaid)).toBeLessThan(literalCost(large, best) - 1e-6);
    expect(check(checker, large, underpaid, best)).toEqual(check(checker, large, best, best));
  });

  it.each([
    [best, best, "level with the jury's plan"],
    [poor, poor, "level with the jury's plan"],
    [poor, best, 'not optimal'],
    [best, poor, "cheaper than the jury's plan"],
    [best, '', 'legal, with no answer to compare,'],
  ])('says only what the answer shows, case %#', (output, jury, words) => {
    const { score, message } = check(checker, large, output, jury);
    expect(message).toBe(`${words} in 2 of 2 cases`);
    expect(Number(score)).toBeCloseTo(literalCost(large, output), 8);
  });

  it("blames the jury for the answer's faults", () => {
    expect(check(checker, large, best, '0 0').verdict).toBe('JE');
  });
});
