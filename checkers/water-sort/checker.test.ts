import { describe, expect, it } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, generate, sample, solve } from '../test/programs.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import { literalCost } from './test/literal.ts';

const { input, answer } = sample('water-sort', '1');

function mutate(random, output) {
  const tokens = output.trim().split(/\s+/);
  const at = random.below(tokens.length);
  const kind = random.below(4);
  if (kind === 0) tokens.splice(at, 1);
  else if (kind === 1) tokens.splice(at, 0, random.int(0, 6));
  else if (kind === 2) tokens[at] = random.int(-1, 7);
  else {
    tokens[1]++;
    tokens.push(...random.pick([[2], [1, 1]]), random.int(1, 6));
  }
  return tokens.join(' ');
}

describe('the water-sort checker', () => {
  it('scores the sample 5', () => {
    expect(check(checker, input, answer)).toEqual({
      verdict: 'AC',
      score: '5',
      message: '19 operations: pouring costs 2 and enlarging 3',
    });
  });

  it('agrees with the statement on legal and mutated outputs', () => {
    const random = new Random('water-sort checker');
    const verdicts = { AC: 0, WA: 0 };
    for (let seed = 0; seed < 300; seed++) {
      const puzzle = generate(generator, seed, `n=${random.int(1, 5)} m=${random.int(1, 4)} g=40 k=${1 + (seed % 3)}`);
      const legal = solve(solver, puzzle, 0);
      for (let round = 0; round < 10; round++) {
        const output = round === 0 ? legal : mutate(random, legal);
        const { verdict, score } = check(checker, puzzle, output);
        expect(score, `${puzzle}\n${output}`).toBe(literalCost(puzzle, output)?.toString() ?? null);
        verdicts[verdict]++;
      }
    }
    expect(verdicts.AC + verdicts.WA).toBe(3000);
    expect(Math.min(verdicts.AC, verdicts.WA)).toBeGreaterThan(400);
  });

  it.each([
    ['5 0 1 2 3 4 1', 'the number of reversed tubes from 0 to 4'],
    ['0 1048577', 'the number of operations from 0 to 1048576'],
    ['1 0 5', 'reversal 1: expected a tube from 1 to 4'],
    ['2 0 3 3', 'reversal 2: tube 3 is reversed twice'],
    ['0 1 3 1', 'operation 1: expected the type of an operation'],
    ['0 1 2 7', 'operation 1: expected a tube from 1 to 6'],
    ['0 2 1 1 5 1 5 5', 'operation 2: tube 5 is poured into itself'],
    ['0 1 1 5 6', 'operation 1: tube 5 is empty'],
    ['0 1 1 3 4', 'operation 1: tube 4 is full'],
    ['0 3 2 4 1 3 4 1 2 4', 'operation 3: tube 4 is full'],
    ['0 2 1 1 5 1 3 5', 'operation 2: colour 4 reacts with colour 3 in tube 5'],
    ['0 0', 'at the end: tube 1 holds both colour 1 and colour 2'],
    [`${answer.replace('2 19', '2 20')} 1 1 4`, 'at the end: colour 2 is in both tube 1 and tube 4'],
    [answer.replace('2 19', '2 20'), 'operation 20: expected the type of an operation, found nothing more'],
    [`${answer} 2 1`, 'expected nothing more'],
  ])('rejects case %# by its rule', (output, rule) => {
    expect(check(checker, input, output)).toMatchObject({ verdict: 'WA', message: expect.stringContaining(rule) });
  });

  it.each(['', '\0', Buffer.alloc(99, 0xff), '0 999999999999999999', '0 1.0', '-1 0'])(
    'rejects garbage %#',
    (output) => {
      expect(check(checker, input, output).verdict).toBe('WA');
    },
  );

  it('takes 2^20 operations', () => {
    const output = `0 ${2 ** 20}\n${'2 3\n'.repeat(2 ** 20)}`;
    expect(check(checker, '1 1\n1 1 1000\n0\n1\n', output).score).toBe('1048576000');
  });

  it('blames the input when its colours are uneven', () => {
    expect(check(checker, input.replace('1 2 4 4', '1 2 4 1'), answer)).toMatchObject({
      verdict: 'JE',
      message: 'bad input: there are 5 ml of colour 1, and must be 4',
    });
  });
});
