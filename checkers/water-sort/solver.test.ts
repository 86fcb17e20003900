import { XMLValidator } from 'fast-xml-parser';
import { describe, expect, it } from 'vitest';
import { Random, Reader } from '../kit/index.ts';
import { written } from '../kit/writer.ts';
import { check, draw, generate, sample, solve, validate } from '../test/programs.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import generator from './generator.ts';
import { Greedy, play } from './greedy.ts';
import { readPuzzle } from './instance.ts';
import { Rack } from './rack.ts';
import { Script } from './script.ts';
import solver from './solver.ts';
import { literalCost } from './test/literal.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const full = generate(generator, 'another seed', 'g=65536 k=64');
const fullOutput = solve(solver, full, 0);

describe('the water-sort solver', () => {
  it('is legal on small puzzles, down to those where no two colours may touch', () => {
    const random = new Random('water-sort solver');
    for (let seed = 0; seed < 200; seed++) {
      const args = `n=${random.int(1, 14)} m=${random.int(1, 8)} g=${random.int(0, 600)} k=${random.pick([1, 4, 999])}`;
      const input = generate(generator, seed, args);
      expect(literalCost(input, solve(solver, input, 0.03)), `${seed} ${args}`).not.toBeNull();
    }
  });

  it('pays just what it planned, with noise and with stores', () => {
    for (let seed = 0; seed < 20; seed++) {
      const input = generate(generator, seed, 'n=24 m=8 g=3000 k=4');
      const puzzle = readPuzzle(new Reader(input));
      const script = new Script(puzzle);
      const scripted = new Rack(puzzle, script);
      const greedy = new Greedy(puzzle);
      greedy.policy = { holeWorth: 50, storePrice: 200 };
      greedy.noise = 2;
      let planned = 0;
      for (let move = greedy.choose(); move !== null; move = greedy.choose()) {
        for (const rack of [greedy.rack, scripted]) play(rack, move);
        planned += move.cost;
      }
      expect(
        literalCost(
          input,
          written((output) => script.write(output)),
        ),
      ).toBe(planned);
    }
  });

  it('meets the bound on the sample', () => {
    const { input } = sample('water-sort', '1');
    expect(literalCost(input, solve(solver, input, 0))).toBe(bound());
  });

  it('is legal at full size with K = 64 and no time to spare', () => {
    const { verdict, score } = check(checker, full, fullOutput);
    expect(verdict).toBe('AC');
    expect(Number(score)).toBeLessThan(30000);
  });
});

describe('the water-sort generator and validator', () => {
  const lines = full.split('\n');
  const edited = (line, edit) => lines.with(line, edit(lines[line])).join('\n');

  it('make a valid test in which one pair in K may touch', () => {
    expect(validate(validator, full)).toBeNull();
    const touching = lines.slice(2, 514).flatMap((line) => line.split(' ').filter((cost) => cost > 0));
    expect(touching).toHaveLength((512 * 511) / 64);
  });

  it.each([
    [0, () => '511 16', 'line 1: expected N'],
    [1, (line) => line.replace(/\d+/, '0'), 'line 2: expected the cost of an enlargement'],
    [2, (line) => line.replace('0', '1'), 'line 3: pouring colour 1 onto itself'],
    [3, (line) => line.replace(/\S+/, '0'), 'line 4: the cost for colours 1 and 2'],
    [514, () => '7 '.repeat(16), 'more than 16 ml of colour 7'],
  ])('refuse a fault on line index %i', (line, edit, message) => {
    expect(validate(validator, edited(line, edit))).toContain(message);
  });
});

describe('the water-sort picture', () => {
  it('tells the cost so far', () => {
    const { input, answer } = sample('water-sort', '1');
    expect(draw(visualiser, input, answer)).toMatch(/^<svg .*After 19 operations: pouring 2, enlarging 3<.*<\/svg>\n$/);
  });

  it('is small and well formed at full size', () => {
    const picture = draw(visualiser, full, fullOutput);
    expect(XMLValidator.validate(picture)).toBe(true);
    expect(picture).not.toMatch(/NaN|undefined/);
    expect(picture.length).toBeLessThan(200_000);
  });
});
