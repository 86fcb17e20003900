import { readFileSync } from 'node:fs';
import { applyChecker } from '../kit/checker.ts';
import { Parameters, Random, Reader } from '../kit/index.ts';
import { applySolver } from '../kit/solver.ts';
import { applyValidator } from '../kit/validator.ts';
import { written } from '../kit/writer.ts';

/** A problem's programs as functions on strings, for tests. */
export const check = (checker, input, output, answer = '') => applyChecker(checker, { input, output, answer });

export const solve = (solver, input, effort = 0.02) =>
  written((output) => applySolver(solver, new Reader(input), output, effort));

export const generate = (generator, seed, args) =>
  written((output) => generator(new Random(seed), new Parameters(args.split(' ').filter(Boolean)), output));

export const validate = applyValidator;

export const draw = (visualiser, input, output) => visualiser(new Reader(input), new Reader(output));

export function sample(slug, name) {
  const read = (ending) =>
    readFileSync(new URL(`../../testdata/${slug}/data/sample/${name}.${ending}`, import.meta.url), 'latin1');
  return { input: read('in'), answer: read('ans') };
}
