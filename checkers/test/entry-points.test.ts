import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'podium-entry-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Bundles one call of the kit, and returns a function that runs it as a process. */
function program(runner, source) {
  const outfile = join(folder, `${runner}.cjs`);
  const contents = `import { ${runner} } from '../kit/index.ts'; ${runner}(${source});`;
  buildSync({ stdin: { contents, resolveDir: import.meta.dirname }, bundle: true, platform: 'node', outfile });
  return (args, input = '') => spawnSync(process.execPath, [outfile, ...args], { input, encoding: 'utf8' });
}

const checker = program(
  'runChecker',
  `({ input, output, answer }, args) => ({ score: output.int(input.int(), answer.int()), message: args.join() })`,
);

test.each([
  ['1', '5', 42, { 'judgemessage.txt': 'flag', 'teammessage.txt': 'flag', 'score.txt': '5' }],
  ['1', '10', 43, { 'teammessage.txt': 'expected an integer from 1 to 9, found "10"' }],
  ['', '5', 1, { 'judgemessage.txt': 'bad input: expected an integer, found nothing more' }],
])('a checker on the input %j and the output %j exits with %i', (input, output, status, files) => {
  const feedback = mkdtempSync(join(folder, 'feedback-'));
  expect(checker([file('in', input), file('ans', '9'), feedback, 'flag'], output).status).toBe(status);
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(feedback, name), 'utf8')).toBe(text);
});

test('a serving checker answers each request in order, however the lines fall in its reads', () => {
  const outputs = [file('good', '5'), file('bad', 'x')];
  const common = { input: file('in', '1'), answer: file('ans', '9') };
  const requests = Array.from({ length: 600 }, (_, index) => ({
    ...common,
    output: outputs[index % 2],
    args: [`${index}`, 'é'.repeat(99)],
  }));
  const { stdout, status } = checker(['--serve'], requests.map((request) => `${JSON.stringify(request)}\n`).join(''));
  expect(status).toBe(0);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject(
    requests.map(({ args }, index) => (index % 2 ? { verdict: 'WA' } : { verdict: 'AC', message: args.join() })),
  );
});

test('a validator exits with 42, or with 43 and the reason', () => {
  const validator = program('runValidator', `(input, [most]) => input.lineOfInts(1, 1, Number(most), 'a size')`);
  expect(validator(['5'], '5\n').status).toBe(42);
  expect(validator(['4'], '5\n')).toMatchObject({
    status: 43,
    stderr: expect.stringContaining('line 1: expected a size'),
  });
});

test('a generator follows its seed and parameters, and names a bad one', () => {
  const generator = program('runGenerator', `(random, given, output) => output.line(given.number('n'), random.bits())`);
  const { stdout } = generator(['seed', 'n=3']);
  expect(stdout).toMatch(/^3 \d+\n$/);
  expect(generator(['seed', 'n=3']).stdout).toBe(stdout);
  expect(generator(['other', 'n=3']).stdout).not.toBe(stdout);
  expect(generator(['seed'])).toMatchObject({ status: 1, stderr: expect.stringContaining('the parameter n must be') });
});

test('a solver streams through pipes at full effort', () => {
  const solver = program(
    'runSolver',
    '(input, output, effort) => { while (!input.atEnd()) output.line(input.int() + effort); }',
  );
  expect(solver([], '41 '.repeat(100_000)).stdout === '42\n'.repeat(100_000)).toBe(true);
});

test('a solver names the fault of a bad input in one line', () => {
  const solver = program('runSolver', `(input) => input.int(1, 9, 'a size')`);
  expect(solver([], '10')).toMatchObject({ status: 1, stderr: 'bad input: expected a size from 1 to 9, found "10"\n' });
});

test('a visualiser leaves its picture in the feedback folder', () => {
  const visualiser = program('runVisualiser', '(input, output) => input.word() + output.word()');
  expect(visualiser([file('in', '<svg'), file('ans', ''), folder], '/>').status).toBe(0);
  expect(readFileSync(join(folder, 'teamimage.svg'), 'utf8')).toBe('<svg/>');
});
