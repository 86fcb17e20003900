import { XMLValidator } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { Random } from '../kit/index.ts';
import { check, draw, sample } from './programs.ts';

export const textOf = (rows) => `${rows.map((row) => row.join(' ')).join('\n')}\n`;

/** The tokens with one changed, dropped, added or swapped with another. */
function mutate(random, tokens) {
  const copy = [...tokens];
  const [at, other] = [random.below(copy.length), random.below(copy.length)];
  random.pick([
    () => copy.splice(at, 1, copy[at] + random.pick([-1, 1])),
    () => copy.splice(at, 1, copy[other]),
    () => copy.splice(at, random.int(1, 2)),
    () => copy.splice(at, 0, ...copy.slice(other, other + random.int(1, 2))),
    () => ([copy[at], copy[other]] = [copy[other], copy[at]]),
  ])();
  return copy;
}

/**
 * Holds a checker to its statement. `makeCase(random)` gives `{ input, tokens, judge }`: an input, a plausible output,
 * and the statement's literal score for any tokens, or null if they are illegal. Half of the outputs are mutated.
 */
export function testAgainstStatement(checker, makeCase) {
  test('the checker agrees with a literal reading of the statement', () => {
    const random = new Random('statement');
    const verdicts = { AC: 0, WA: 0 };
    for (let run = 0; run < 3000; run++) {
      const { input, tokens, judge } = makeCase(random);
      const output = run % 2 === 0 ? tokens : mutate(random, tokens);
      const expected = judge([...output]);
      const { verdict, score } = check(checker, input, output.join(' '));
      const agrees = expected === null ? verdict === 'WA' : verdict === 'AC' && Math.abs(score - expected) < 1e-8;
      if (!agrees) expect.fail(`${verdict} ${score}, not ${expected}, for ${output.join(' ')} on\n${input}`);
      verdicts[verdict]++;
    }
    expect(Math.min(verdicts.AC, verdicts.WA)).toBeGreaterThan(400);
  });
}

export function testGarbage(slug, checker) {
  const { input, answer } = sample(slug, '1');
  const garbage = {
    nothing: '',
    NUL: '\0',
    '0xFF': Buffer.from([0xff, 0xfe]),
    'a huge count': '999999999999999999 1',
    'a negative count': '-5 1',
    'a decimal': answer.replace(/\d/, '$&.0'),
    'a surplus token': `${answer} 1`,
    'a missing token': answer.replace(/\S+\s*$/, ''),
  };
  test.each(Object.keys(garbage))('%s is a wrong answer', (name) => {
    expect(check(checker, input, garbage[name]).verdict).toBe('WA');
  });
}

export function expectPicture(visualiser, input, output, caption) {
  const picture = draw(visualiser, input, output);
  expect(XMLValidator.validate(picture)).toBe(true);
  expect(picture).not.toMatch(/NaN|Infinity|undefined/);
  expect(picture).toContain(caption);
}
