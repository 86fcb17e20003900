import { describe, expect, test } from 'vitest';
import { Reader } from '../kit/index.ts';
import { check, draw, generate, sample, solve, validate } from '../test/programs.ts';
import { forSeeds } from '../test/seeds.ts';
import bound from './bound.ts';
import checker from './checker.ts';
import { GeneralPosition } from './general-position.ts';
import generator from './generator.ts';
import solver from './solver.ts';
import validator from './validator.ts';
import visualiser from './visualiser.ts';

const example = sample('tour-bus', '1');

function parse(input) {
  const [first, ...lines] = input.trim().split('\n');
  const points = lines.slice(0, Number(first)).map((line) => line.split(' ').map(Number));
  const rows = lines.slice(points.length);
  const roads = rows.flatMap((row, a) => [...row].flatMap((letter, b) => (letter === 'Y' && a < b ? [[a, b]] : [])));
  return { points, roads };
}

/** Solves for the point where the two lines meet, and asks whether it lies inside both segments. */
function intersect([ax, ay], [bx, by], [cx, cy], [dx, dy]) {
  const determinant = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const s = ((cx - ax) * (dy - cy) - (cy - ay) * (dx - cx)) / determinant;
  const t = ((cx - ax) * (by - ay) - (cy - ay) * (bx - ax)) / determinant;
  return s > 0 && s < 1 && t > 0 && t < 1;
}

/** The statement's rules, word for word. */
function isLegal({ points, roads }, tours) {
  const legs = (stops) => stops.slice(1).map((stop, index) => [stops[index], stop]);
  const names = (pairs) => String(pairs.map((pair) => pair.toSorted().join('-')).sort());
  const repeats = (stops) =>
    stops.some((stop, j) => stops.some((other, i) => i < j && stop === other && j - i < stops.length - 1));
  const crosses = (stops) =>
    legs(stops).some((p) => legs(stops).some((q) => intersect(...[...p, ...q].map((at) => points[at]))));
  return (
    tours.length <= (points.length + roads.length) / 2 &&
    names(tours.flatMap(legs)) === names(roads) &&
    !tours.some(repeats) &&
    !tours.some(crosses)
  );
}

/** Random walks that take every road once, and heed no other rule. */
function randomWalks(random, roads) {
  const left = random.shuffle(roads.slice());
  const tours = [];
  while (left.length > 0) {
    const stops = random.shuffle(left.pop().slice());
    while (random.chance(0.8)) {
      const next = left.findIndex((road) => road.includes(stops.at(-1)));
      if (next >= 0) stops.push(left.splice(next, 1)[0].find((end) => end !== stops.at(-1)));
    }
    tours.push(stops);
  }
  return tours;
}

describe('the checker', () => {
  test('the sample scores 2.25 and is drawn', () => {
    expect(check(checker, example.input, example.answer)).toMatchObject({ verdict: 'AC', score: '2.25' });
    const svg = draw(visualiser, example.input, example.answer);
    expect(svg.match(/<path /g)).toHaveLength(6);
    expect(svg).not.toMatch(/NaN|undefined/);
  });

  test('a tour of no roads is legal, and counts', () => {
    expect(check(checker, example.input, '4 4 3 0 5 4 2 1 4 3 3 1 2 3 1 0 5').score).toBe('3');
  });

  test.each([
    ['8 1 0 3 1 0 5 1 1 2 1 1 3 1 2 3 1 2 4 1 3 4 1 4 5', /8 tours are more than \(N \+ M\) \/ 2 = 7/],
    ['4 4 3 0 5 4 2 1 4 3 3 1 2 3 1 1 0 1', /tour 4: there is no road 0-1/],
    ['4 4 3 0 5 4 2 1 4 3 3 1 2 3 1 1 0 3', /tour 4: road 0-3 is already in tour 1/],
    ['3 4 3 0 5 4 2 2 4 3 4 3 1 2 3 1', /tour 2: road 3-4 is already in tour 2/],
    ['2 4 3 0 5 4 2 4 4 3 1 2 3', /tour 2: location 3 is visited twice/],
    ['2 4 3 0 5 4 2 4 3 1 2 3 4', /tour 2: location 3 is visited twice/],
    ['3 5 0 5 4 2 1 3 2 0 3 4 1 2 3', /tour 1: road 1-3 crosses road 5-4/],
    ['2 4 3 0 5 4 2 3 1 2 3 1', /^road 3-4 is in no tour/],
    ['1 1 0 6', /tour 1: expected a location from 0 to 5/],
    ['1 999999999999 0', /tour 1: expected its length/],
    ['3 4 3 0 5 4 2 1 4 3 3 1 2 3 1 1', /^expected nothing more/],
    ['999999999999', /more than/],
    ['', /found nothing more/],
    [Buffer.from([0, 255]), /not an integer/],
  ])('refuses %j', (output, message) => {
    expect(check(checker, example.input, output)).toMatchObject({
      verdict: 'WA',
      message: expect.stringMatching(message),
    });
  });

  test('it agrees with the statement on random walks and their mutations', () => {
    const verdicts = { AC: 0, WA: 0 };
    forSeeds(2000, (random) => {
      const input = generate(generator, random.bits(), `n=${random.int(2, 6)}`);
      const city = parse(input);
      const tours = randomWalks(random, city.roads);
      if (random.chance(0.15))
        random.pick(tours).splice(random.below(3), random.below(2), random.below(city.points.length));
      if (random.chance(0.1)) tours.push([0]);
      const output = [tours.length, ...tours.flatMap((stops) => [stops.length - 1, ...stops])].join(' ');
      const { verdict, score } = check(checker, input, output);
      verdicts[verdict]++;
      expect(verdict).toBe(isLegal(city, tours) ? 'AC' : 'WA');
      if (verdict === 'AC')
        expect(Number(score)).toBeCloseTo((tours.length * city.points.length) / city.roads.length, 10);
    });
    expect(Math.min(verdicts.AC, verdicts.WA)).toBeGreaterThan(500);
  });
});

describe('inputs', () => {
  test('generated cities are valid, and the sample only as a sample', () => {
    forSeeds(15, (random) => {
      expect(validate(validator, generate(generator, random.bits(), `n=${random.int(20, 36)}`))).toBeNull();
    });
    expect(validate(validator, example.input, ['--sample'])).toBeNull();
    expect(validate(validator, example.input)).toMatch(/N from 20 to 50/);
  });

  test.each([
    ['2 3\n', '2 101\n', /y from 0 to 100/],
    ['2 1\n', '10 3\n', /location 5 lies on another, or in line/],
    ['10 0\n', '2 3\n', /location 1 lies on another/],
    ['NNNYNY', 'YNNYNY', /location 0 to itself/],
    ['NNNYNY', 'NYNYNY', /locations 0 and 1 disagree/],
    ['NNNYNY', 'NNNNNN', /location 0 has no road/],
    ['NNNYNY', 'NNNYN', /6 letters Y or N/],
    ['NNNYNY', 'NNNYNy', /6 letters Y or N/],
  ])('the validator refuses %j changed to %j', (from, to, message) => {
    expect(validate(validator, example.input.replace(from, to), ['--sample'])).toMatch(message);
  });

  test('a point is refused just when it is in line with two others', () => {
    forSeeds(60, (random) => {
      const set = new GeneralPosition();
      const step = random.pick([1, 1, 25]);
      for (let tries = 0; tries < 30; tries++) {
        const [x, y] = [0, 1].map(() => step * random.int(0, 100 / step));
        const points = set.points();
        const inLine = points.some(([ax, ay], a) =>
          points.some(([bx, by], b) =>
            a === b ? ax === x && ay === y : (bx - ax) * (y - ay) === (by - ay) * (x - ax),
          ),
        );
        expect(set.add(x, y)).toBe(!inLine);
      }
    });
  });
});

test('the solver is legal at any size and on any budget, and never beats the bound', () => {
  forSeeds(100, (random) => {
    const input = generate(generator, random.bits(), `n=${random.int(2, random.pick([7, 30]))}`);
    const { verdict, score } = check(checker, input, solve(solver, input, random.pick([0, 0.02])));
    expect(verdict).toBe('AC');
    expect(Number(score)).toBeGreaterThan(bound(new Reader(input)) - 1e-9);
  });
});
