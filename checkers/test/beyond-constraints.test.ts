import { expect, test } from 'vitest';
import { check, solve, validate } from './programs.ts';

const program = async (slug, name) => (await import(`../${slug}/${name}.ts`)).default;

/** Only a validator enforces the constraints: solvers and checkers take any small input that has a meaning. */
async function solveInvalid(slug, input) {
  expect(validate(await program(slug, 'validator'), input)).not.toBeNull();
  return solve(await program(slug, 'solver'), input, 1);
}

test.each([
  ['tennis', '1 1\n', '-1'],
  ['tennis', '3 0\n1 2 5\n2 3 7\n', '0'],
  ['tennis', '4 2\n2 1 0\n2 3 0\n3 4 0\n', '0'],
  ['tennis', '4 2\n1 2 0\n2 3 1000000000\n3 4 1\n', '1'],
  ['tennis', '4 1\n1 2 3000000\n2 3 2000000\n3 4 2500000\n', '3000000'],
  ['track', '3 2\n1 2 0\n2 3 5\n', '0'],
  ['track', '3 1\n1 2 400000000\n2 3 600000000\n', '1000000000'],
  ['yusland', '1 0\n', '0'],
  ['yusland', '2 0\n1 2\n', '-1'],
  ['yusland', '3 2\n1 2\n2 3\n3 2 0\n2 1 4\n', '4'],
  ['road-improvement', '1\n', '0'],
])('%s answers %j with %s', async (slug, input, answer) => {
  const output = await solveInvalid(slug, input);
  expect(output.trim()).toBe(answer);
  expect(check(await program(slug, 'checker'), input, output, answer).verdict).toBe('AC');
});

test.each([
  ['routing-stretch', '4 4\n0 1 2000000\n1 2 2000000\n2 3 2000000\n3 0 9000000\n1 1\n0\n', '1'],
  ['war-roads', '3 2 2 1\n1 3\n0 0\n0 0\n0 0\n1 2 1 0 0\n2 3 1 5 0\n', '5'],
  ['repair-route', '1\n1 0 2\n0 0\n', '0'],
  ['repair-route', '1\n3 2 4\n2 0 1 0\n0 1 0\n1 2 8\n', '2'],
  ['santa', '1\n2 2 1 0 0\n1 1\n-3 4 1 2\n-3 4 2 1\n', '10'],
  ['tour-bus', '4\n-500 0\n500 0\n0 900\n1 1\nNYYN\nYNYN\nYYNN\nNNNN\n', '1.333333333333'],
])('%s solves %j for %s', async (slug, input, score) => {
  const output = await solveInvalid(slug, input);
  expect(check(await program(slug, 'checker'), input, output)).toMatchObject({ verdict: 'AC', score });
});

test('in routing-partition, enough free weight outweighs a table entry', async () => {
  const checker = await program('routing-partition', 'checker');
  const input = '4 3\n0 1 600000000\n1 2 1\n2 3 600000000\n';
  expect(check(checker, input, '2 2 0 1 2 2 3').score).toBe('1.000000001');
  expect(check(checker, input, '4 1 0 1 1 1 2 1 3').score).toBe('1.200000001');
});

test.each([
  ['track', '3 1\n1 2 600000000\n2 3 600000000\n', 'longer than 1000000000 in all'],
  ['war-roads', '2 1 2 1\n1 2\n1 1\n1 1\n1 2 1 1 1\n', 'no plan can join'],
  ['repair-route', '1\n3 1 2\n1 2\n0 1 5\n', 'the clients at intersection 2 cannot be reached'],
])('the solver of %s says why it cannot solve %j', async (slug, input, reason) => {
  await expect(solveInvalid(slug, input)).rejects.toThrow(reason);
});
