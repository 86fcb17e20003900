import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readBlob } from '../src/files/directory-store.ts';
import { LANGUAGES } from '../src/languages/catalogue.ts';
import { openContext } from './checks/index.ts';
import { programOf, testSetOf } from './problems.ts';

let judge;
let store;
let close;
let sum;
let echo;
beforeAll(async () => {
  ({ judge, store, close } = await openContext());
  sum = await programOf(store, 'c', { 'main.c': LANGUAGES.find(({ id }) => id === 'c').starter });
  echo = await programOf(store, 'script', { run: 'exec cat' });
});
afterAll(() => close());

const CHALLENGE = { kind: 'challenge', objective: 'min', ranking: 'total', onFailure: 'zero', weight: '1' };
const script = (run) => programOf(store, 'script', { run });
const alone = (program, convention, scale = 'raw') => ({
  kind: 'programs',
  checkers: [{ program, convention, scale }],
});

async function evaluate(sketch, program = sum) {
  return judge.evaluate({ testSet: await testSetOf(store, sketch), program });
}

describe('conventions', () => {
  /** Ends in a crash unless the three files are the input, the output and the answer. */
  const given = (input, output, answer) =>
    `[ "$(cat ${input}) $(cat ${output}) $(cat ${answer})" = "20 22 42 jury" ] || kill -9 $$;`;
  const kattis = given('$1', '-', '$2');
  const testlib = given('$1', '$2', '$3');
  const cms = given('$1', '$3', '$2');

  test.each([
    ['kattis', 'raw', `${kattis} [ "$4" = flag ] && exit 42`, 'AC', '10'],
    ['kattis', 'raw', 'exit 43', 'WA', '0'],
    ['kattis', 'raw', 'echo 2.5 > $3score.txt; exit 42', 'AC', '2.5'],
    ['kattis', 'raw', 'echo 0.3 > $3score_multiplier.txt; exit 42', 'AC', '3'],
    ['kattis', 'raw', 'echo 11 > $3score.txt; exit 42', 'JE', null],
    ['kattis', 'raw', 'echo 1 | tee $3score.txt > $3score_multiplier.txt; exit 42', 'JE', null],
    ['testlib', 'raw', `${testlib} echo ok >&2`, 'AC', '10'],
    ['testlib', 'raw', 'exit 1', 'WA', '0'],
    ['testlib', 'raw', 'exit 2', 'WA', '0'],
    ['testlib', 'raw', 'exit 3', 'JE', null],
    ['testlib', 'fraction', 'echo points 0.25 a quarter >&2; exit 7', 'AC', '2.5'],
    ['testlib', 'fraction', 'echo points 0.0 >&2; exit 7', 'WA', '0'],
    ['testlib', 'raw', 'echo points_info=x >&2; exit 7', 'JE', null],
    ['testlib', 'percent', 'echo "partially correct (3) " >&2; exit 3', 'AC', '0.3'],
    ['cms', 'fraction', `${cms} echo 0.5`, 'AC', '5'],
    ['cms', 'fraction', 'echo 0.0', 'WA', '0'],
    ['cms', 'fraction', 'true', 'JE', null],
    ['lemon', 'raw', `${testlib} echo $(($4 - 3)) > $5`, 'AC', '7'],
    ['lemon', 'raw', 'true', 'JE', null],
    ['syzoj', 'percent', `${given('input', 'user_out', 'answer')} grep -q scanf code && echo 40`, 'AC', '4'],
    ['hustoj', 'raw', `${cms} true`, 'AC', '10'],
    ['hustoj', 'raw', 'false', 'WA', '0'],
    ['qduoj', 'raw', '[ "$(cat $1) $(cat $2)" = "20 22 42" ]', 'AC', '10'],
    ['qduoj', 'raw', 'exit 255', 'JE', null],
  ])('%s, %s: %s', async (convention, scale, run, verdict, score) => {
    const tests = [{ input: '20 22', answer: 'jury', points: '10', checkerArgs: ['flag'] }];
    const evaluation = await evaluate({ tests, checker: alone(await script(run), convention, scale) });
    expect(evaluation.tests[0]).toMatchObject({ verdict, score });
  });

  test('half marks do not pass a test of an all-or-nothing group', async () => {
    const tests = ['1.0', '0.5'].map((answer) => ({ input: '1 1', answer, points: '0' }));
    const evaluation = await evaluate({ tests, checker: alone(await script('cat $2'), 'cms', 'fraction') });
    expect(evaluation.tests.map(({ verdict }) => verdict)).toEqual(['AC', 'WA']);
  });

  test('of several checkers, every one must accept', async () => {
    const checkers = [];
    for (const run of ['echo 0.5 > $3score.txt; exit 42', 'exit $(cat $2)']) {
      checkers.push({ program: await script(run), convention: 'kattis', scale: 'raw' });
    }
    const tests = ['42', '43'].map((answer) => ({ input: '1 1', answer }));
    const evaluation = await evaluate({ tests, checker: { kind: 'programs', checkers } });
    expect(evaluation.tests).toMatchObject([{ verdict: 'AC', score: '0.5' }, { verdict: 'WA' }]);
  });

  test("a testlib interactor's file goes to the checker", async () => {
    const program = await script('cat $1; read sum; echo "$sum" > $2');
    const checker = {
      kind: 'interactive',
      interactor: { program, convention: 'testlib', scale: 'raw' },
      after: { kind: 'tokens' },
    };
    const tests = ['42', '43'].map((answer) => ({ input: '20 22\n', answer }));
    expect((await evaluate({ tests, checker })).tests.map(({ verdict }) => verdict)).toEqual(['AC', 'WA']);
  });

  test("an interactor's thinking is not the solution's wall time", async () => {
    const source = `#include <stdio.h>
      #include <time.h>
      int main(void) { while (clock() < 1.4 * CLOCKS_PER_SEC); puts("20 22"); fflush(stdout); int sum; return scanf("%d", &sum) ? sum : 43; }`;
    const interactor = {
      program: await programOf(store, 'c', { 'slow.c': source }),
      convention: 'kattis',
      scale: 'raw',
    };
    const evaluation = await evaluate({
      limits: { timeMs: 100 },
      checker: { kind: 'interactive', interactor, after: null },
    });
    expect(evaluation.verdict).toBe('AC');
  });
});

describe('a podium checker', () => {
  const SOURCE = `import { readdirSync } from 'node:fs';
    import { runChecker } from 'podium/kit';
    let served = 0;
    runChecker(({ input, output }) => {
      const order: number = input.int();
      console.log('a stray print');
      if (order === -1) process.exit(5);
      if (output.int() === 0) output.reject('zero is not allowed');
      return { score: '12345678901234567890.5', message: \`\${++served} [\${readdirSync('/test')}]\` };
    });`;

  async function serve(inputs, convention = 'podium') {
    const checker = alone(await programOf(store, 'typescript', { 'checker.ts': SOURCE }), convention);
    const tests = inputs.map((input) => ({ input, answer: '', points: null }));
    return (await evaluate({ tests, checker, scoring: CHALLENGE }, echo)).tests;
  }

  test("stays alive, sees only the current test's files, and is started again after a crash", async () => {
    const results = await serve(['1', '0', `${' '.repeat(100_000)}1`, '1', '-1', '1']);
    expect(results).toMatchObject([
      { verdict: 'AC', score: '12345678901234567890.5', message: '1 []' },
      { verdict: 'WA', score: null, message: expect.stringContaining('zero is not allowed') },
      { verdict: 'AC', message: '2 [input,output]' },
      { verdict: 'AC', message: '3 []' },
      { verdict: 'JE', juryMessage: expect.stringContaining('exited with code 5') },
      { verdict: 'AC', message: '1 []' },
    ]);
  });

  test('also works as an ICPC checker', async () => {
    expect(await serve(['1', '0'], 'kattis')).toMatchObject([{ score: '12345678901234567890.5' }, { verdict: 'WA' }]);
  });
});

describe('what contestants are shown', () => {
  const tests = ['sample', 'open', 'provisional', 'final'].map((role) => ({ role, input: '1 2', answer: 'secret' }));

  test('the answer and the output, on samples and open tests alone', async () => {
    const results = (await evaluate({ tests })).tests;
    expect(results.map(({ message }) => message.includes('secret'))).toEqual([true, true, false, false]);
    expect(results.map(({ juryMessage }) => juryMessage.includes('secret'))).toEqual([true, true, true, true]);
    expect(results.map(({ output }) => output?.size)).toEqual([2, 2, undefined, undefined]);
    expect(results[0].score).toBeNull();
  });

  test('standard error likewise', async () => {
    const results = (await evaluate({ tests }, await script('cat >&2; exit 1'))).tests;
    expect(results.map(({ message }) => message.includes('1 2'))).toEqual([true, true, false, false]);
  });

  test('only the first megabyte of an output', async () => {
    const text = 'x'.repeat(3 << 20);
    const [result] = (await evaluate({ tests: [{ role: 'open', input: text, answer: text }] }, echo)).tests;
    expect(result).toMatchObject({ verdict: 'AC', output: { size: 1 << 20 } });
  });

  test.each([
    [{ run: 'echo "<svg>$(cat $1)=$(cat)</svg>" > $3teamimage.svg' }, '<svg>20 22=42</svg>\n'],
    [{ run: 'kill -9 $$' }, undefined],
    [{ run: 'head -c 5000000 /dev/zero > $3teamimage.svg' }, undefined],
    [{ build: 'exit 1' }, undefined],
  ])('the picture of the visualiser %j, which never changes a verdict', async (files, picture) => {
    const testSet = await testSetOf(store, {
      tests: ['open', 'final'].map((role) => ({ role, input: '20 22', answer: '42' })),
    });
    testSet.jury.visualiser = await programOf(store, 'script', files);
    const evaluation = await judge.evaluate({ testSet, program: sum });
    const [open, final] = evaluation.tests;
    expect([evaluation.verdict, final.picture]).toEqual(['AC', undefined]);
    expect(open.picture && `${await readBlob(store, open.picture)}`).toBe(picture);
  });
});
