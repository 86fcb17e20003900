import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { readBlob } from '../src/files/directory-store.ts';
import { openJudge } from '../src/judging/open-judge.ts';
import { prepareTestSet, recipeWithSeed } from '../src/preparing/prepare.ts';
import { openContext } from './checks/index.ts';
import { programOf, testSetOf } from './problems.ts';

let judge;
let store;
let close;
beforeAll(async () => {
  ({ judge, store, close } = await openContext());
});
afterAll(() => close());

const bash = (text) => programOf(store, 'shell', { 'main.sh': text });
const juryOf = async (text, convention, scale = 'fraction') => ({ program: await bash(text), convention, scale });
const checkedBy = async (...args) => ({ kind: 'programs', checkers: [await juryOf(...args)] });
const talkingTo = async (...args) => ({ kind: 'interactive', interactor: await juryOf(...args), after: null });
const textOf = async (blob) => `${await readBlob(store, blob)}`;
const blobsOf = async (files) => (await programOf(store, '', files)).files;

async function resultOf(testSet, program) {
  const { tests } = await judge.evaluate({
    testSet,
    program: typeof program === 'string' ? await bash(program) : program,
  });
  return tests[0];
}
const verdictOf = async (testSet, program) => (await resultOf(testSet, program)).verdict;

describe('outputs', () => {
  const tests = ['1', '2', '3'].map((answer) => ({ input: '', answer }));
  const sent = async (files) => ({ language: 'outputs', main: '', files: await blobsOf(files) });

  test('those that are sent are checked and kept, and the others are no failure', async () => {
    const testSet = await testSetOf(store, { task: { kind: 'outputs' }, tests });
    const program = await sent({ 1: '1', 3: '3' });
    const evaluation = await judge.evaluate({ testSet, program });
    expect(evaluation).toMatchObject({ verdict: 'AC', score: '2', tests: [{ name: '1' }, { name: '3' }] });
    expect(await textOf(program.files[3])).toBe('3');
  });

  test("the jury's own are dropped with the inputs that they answer", async () => {
    const testSet = await testSetOf(store, { task: { kind: 'outputs' }, tests });
    const [program, plan] = [await bash('true'), [{ name: '1', args: [] }]];
    const solutions = [
      { name: 'files', program: await sent({ 1: '1' }) },
      { name: 'solver', program },
    ];
    const jury = { ...testSet.jury, solutions, reference: 'files', generator: { program, plan } };
    expect(recipeWithSeed({ ...testSet, jury }, 'new').jury).toMatchObject({
      solutions: [{ name: 'solver' }],
      reference: null,
    });
  });

  test('a wrong one does not keep the later ones from being checked', async () => {
    const testSet = await testSetOf(store, { task: { kind: 'outputs' }, tests });
    testSet.root.stopOnFailure = true;
    const evaluation = await judge.evaluate({ testSet, program: await sent({ 1: '0', 2: '2' }) });
    expect(evaluation.tests.map(({ verdict }) => verdict)).toEqual(['WA', 'AC']);
  });
});

describe('a harness', () => {
  const GRADER = `#include <stdio.h>
#include "add.h"
int main(void) { int a, b; if (scanf("%d %d", &a, &b) == 2) printf("%d\\n", add(a, b)); }`;
  const harnessed = async (rest = {}) => {
    const files = await blobsOf({ 'main.c': GRADER, 'add.h': 'int add(int, int);', 'table.txt': '42' });
    return testSetOf(store, { harnesses: { c: { files, main: 'main.c' } }, ...rest });
  };
  const c = (text, name = 'main.c') => programOf(store, 'c', { [name]: text });

  test('is built with a solution, even one of the same name', async () => {
    expect(await verdictOf(await harnessed(), await c('int add(int a, int b) { return a + b; }'))).toBe('AC');
    expect(await verdictOf(await harnessed(), await c('int add(int a, int b) { return a - b; }', 'unnamed'))).toBe(
      'WA',
    );
  });

  test('leaves its data for the running solution, and neither its code nor the answer', async () => {
    const snoop = await c(`#include <stdio.h>
int add(int a, int b) {
  if (fopen("/program/main.c", "r") || fopen("main.c", "r") || fopen("/test/answer", "r")) return 0;
  return fscanf(fopen("table.txt", "r"), "%d", &a) == 1 ? a : b;
}`);
    expect(await verdictOf(await harnessed(), snoop)).toBe('AC');
  });

  test("of a language's family names the solution, and puts text round it", async () => {
    const files = await blobsOf({ 'driver.py': 'import adder\nprint(adder.total)', 'adder.py': 'total = 0' });
    const [before, after] = await Promise.all([
      store.put('a, b = map(int, input().split())'),
      store.put('total = f()'),
    ]);
    const python = { files, main: 'driver.py', solutionName: 'adder.py', before, after };
    const source = Buffer.from('\ufeffdef f():\r\n    return a + b', 'utf16le');
    const program = await programOf(store, 'pypy', { 'main.py': source });
    if ((await judge.languages(['pypy'])).length === 0) program.language = 'python';
    const testSet = await testSetOf(store, { harnesses: { python } });
    expect(await verdictOf(testSet, program)).toBe('AC');
    const broken = await programOf(store, 'python', { 'main.py': 'def f(:' });
    expect((await judge.evaluate({ testSet, program: broken })).verdict).toBe('CE');
  });

  test('that holds a secret answer is refused, however its lines end', async () => {
    await expect(prepareTestSet(await harnessed(), judge, store)).rejects.toThrow(
      'table.txt is given to every solution, but it is the answer of the secret test 1.',
    );
  });

  test('whose public stand-in holds a secret answer is refused too', async () => {
    const testSet = await harnessed();
    const [[language, harness]] = Object.entries(testSet.harnesses);
    const harnesses = { [language]: { files: {}, public: harness } };
    await expect(prepareTestSet({ ...testSet, harnesses }, judge, store)).rejects.toThrow(/^table.txt is given to/);
  });
});

test("a test's arguments and files reach the solution, and no other test", async () => {
  const solutionFiles = await blobsOf({ 'deep/er/note': 'hello' });
  const tests = [
    { input: '', answer: 'hello a b', solutionFiles, solutionArgs: ['a b'] },
    { input: '', answer: '' },
  ];
  const program = await bash('cat deep/er/note 2>/dev/null && touch deep/more && echo " $1"; true');
  expect((await judge.evaluate({ testSet: await testSetOf(store, { tests }), program })).score).toBe('2');
});

test('a test that two subtasks share is run once, and scored for each', async () => {
  const checker = await checkedBy('echo 0.5; cat "$3" >&2', 'cms');
  const tests = ['10', '10', '20'].map((points) => ({ input: '', answer: '', points }));
  const testSet = await testSetOf(store, { tests, checker });
  const { root } = testSet;
  const groups = [['1', '2'], ['3']].map((members) => ({ ...root, name: members[0], members }));
  const alone = await openJudge({ store, slots: 1 });
  onTestFinished(() => alone.close());
  const program = await bash('od -An -N16 -x /dev/urandom');
  const results = (await alone.evaluate({ testSet: { ...testSet, root: { ...root, members: groups } }, program }))
    .tests;
  expect(results.map(({ score }) => score)).toEqual(['5', '5', '10']);
  expect(results.map(({ message }) => message === results[0].message)).toEqual([true, false, true]);
});

describe('passes', () => {
  /** Pass 1 turns a number into a word, and pass 2 must turn that back. The checker's note tells it which is which. */
  const CHECKER = `read said; echo "saw $said" >> "$3/judgemessage.txt"
if [ ! -f "$3/notes/pass" ]; then mkdir "$3/notes"; touch "$3/notes/pass"; echo "decode $said" > "$3/nextpass.in"; exit 42; fi
[ "$said" = "$(cat "$2")" ] && exit 42 || exit 43`;
  const CODEC = 'read task word; [ $task = encode ] && tr 0-9 a-j <<< $word || tr a-j 0-9 <<< $word';
  const tests = [{ input: 'encode 42\n', answer: '42\n' }];
  const icpc = { kind: 'passes', passes: 2, rules: 'icpc' };
  const twoPasses = async (checker = CHECKER, task = icpc) =>
    testSetOf(store, { task, tests, checker: await checkedBy(checker, 'kattis', 'raw') });

  test('the checker makes the next input, and keeps its own files', async () => {
    const result = await resultOf(await twoPasses(), CODEC);
    expect(result).toMatchObject({ verdict: 'AC', juryMessage: 'saw ec\nsaw 42' });
  });

  test('a solution carries nothing over', async () => {
    const hoarder = 'read task word; [ $task = encode ] && echo $word > kept; cat kept feedback/* >&2; cat kept; true';
    expect(await verdictOf(await twoPasses(CHECKER.replace('decode $said', 'decode')), hoarder)).toBe('WA');
  });

  test('a failure names its pass', async () => {
    const result = await resultOf(await twoPasses(), 'read task word; echo x; [ $task = encode ]');
    expect(result).toMatchObject({ verdict: 'RE', message: 'In pass 2: The program exited with code 1.' });
  });

  test('a checker that asks for too many is at fault', async () => {
    const endless = 'echo again > "$3/nextpass.in"; exit 42';
    expect((await resultOf(await twoPasses(endless), 'true')).juryMessage).toMatch(/more than the 2 passes/);
    const { task: _task, ...once } = await twoPasses(endless);
    expect(await resultOf(once, 'true')).toMatchObject({
      verdict: 'JE',
      juryMessage: expect.stringMatching(/not multi/),
    });
  });

  test('an interactor may take the place of the checker', async () => {
    const checker = await talkingTo(`cat "$1"; ${CHECKER}`, 'kattis', 'raw');
    const testSet = await testSetOf(store, { task: icpc, tests, checker });
    expect([await verdictOf(testSet, CODEC), await verdictOf(testSet, 'read line; echo 7')]).toEqual(['AC', 'WA']);
  });

  test("by Hydro's rules the checker is told the pass, and the solution gets its state", async () => {
    const text = `[ $HYDRO_MULTI_PASS = 1 ] && { echo more > nextpass.in; echo 42 > state.txt; exit; }; cmp "$2" "$3"`;
    const task = { ...icpc, rules: 'hydro' };
    const testSet = await testSetOf(store, { task, tests, checker: await checkedBy(text, 'testlib') });
    expect([await verdictOf(testSet, 'cat state.txt; true'), await verdictOf(testSet, 'cat')]).toEqual(['AC', 'WA']);
  });

  test("by Polygon's rules the interactor's file is the next input, and answers are made that way too", async () => {
    const relay = await talkingTo('cat "$1"; read said; echo "decode $said" > "$2"', 'testlib');
    const task = { kind: 'passes', passes: 2, rules: 'polygon', interactive: [1] };
    const testSet = await testSetOf(store, { task, tests, checker: { ...relay, after: { kind: 'tokens' } } });
    expect([await verdictOf(testSet, CODEC), await verdictOf(testSet, 'read line; echo 7')]).toEqual(['AC', 'WA']);
    const recipe = { ...testSet, tests: [{ ...testSet.tests[0], answer: null, solver: await bash(CODEC) }] };
    expect(await textOf((await prepareTestSet(recipe, judge, store)).testSet.tests[0].answer)).toBe('42\n');
  });
});

test('the second of two steps has the file that the first wrote, and nothing else', async () => {
  const testSet = await testSetOf(store, { task: { kind: 'two-steps' } });
  const steps = (first, second) => `if [ $1 = 0 ]; then read a b; ${first}; else ${second}; fi`;
  expect(await verdictOf(testSet, steps('echo $((a + b)) > $2', 'cat $2'))).toBe('AC');
  expect(await verdictOf(testSet, steps('echo 42 | tee other', 'cat other - $2; true'))).toBe('WA');
  expect(await verdictOf(testSet, steps('exit 1', 'echo 42'))).toBe('RE');
});

describe('communication', () => {
  /** Passes a number through every process in turn, each of which must add one. */
  const MANAGER = `read value rest < input.txt; goal=$((value + $# / 2))
while (($#)); do exec 60>$2 61<$1; echo $value >&60; read value <&61; shift 2; done
[ "$value" = $goal ] && echo 1 || { echo 0; echo "Got $value." >&2; }`;
  const ADD = 'read value; echo $((value + 1))';
  const managed = async (link, processes, { manager = MANAGER, timeMs = 5000 } = {}) =>
    testSetOf(store, {
      task: { kind: 'communication', link, processes },
      checker: await talkingTo(manager, 'cms'),
      limits: { timeMs },
    });

  test.each([
    ['pipes', 1, `exec <$1 >$2; [ $# = 2 ] && ${ADD}`],
    ['pipes', 3, `exec <$1 >$2; [ "$(ls /pipes)" = $3 ] && ${ADD}`],
    ['streams', 2, ADD],
    ['descriptors', 6, ADD],
  ])('through %s with %i processes', async (link, processes, solution) => {
    const testSet = await managed(link, processes);
    expect(await resultOf(testSet, solution)).toMatchObject({ verdict: 'AC', score: '1' });
    const wrong = await resultOf(testSet, solution.replace('+ 1', '+ 0'));
    expect(wrong).toMatchObject({ verdict: 'WA', message: 'Got 20.' });
  });

  test('a solution that never opens its pipes leaves nobody waiting', async () => {
    const testSet = await managed('pipes', 2);
    expect([await verdictOf(testSet, 'true'), await verdictOf(testSet, 'false')]).toEqual(['WA', 'RE']);
  });

  test("a manager that breaks down is the jury's fault, whatever the solution then does", async () => {
    expect(await verdictOf(await managed('streams', 1, { manager: 'exit 3' }), 'read line')).toBe('JE');
  });

  test.each(['pipes', 'streams'])(
    'through %s, a manager that dies of the end of its input hides no crash',
    async (link) => {
      const manager = 'exec 3>$2 4<$1; read line <&4 || exit 3';
      const crash = link === 'pipes' ? 'exec <$1 >$2; exit 1' : 'exit 1';
      const testSet = await managed(link, 1, { manager });
      for (let round = 0; round < 5; round++) expect(await verdictOf(testSet, crash)).toBe('RE');
    },
  );

  test('a checker may judge what the manager prints, however long', async () => {
    const testSet = await managed('streams', 1, { manager: 'exec 3>$2 4<$1; printf "%99999s"; cat <&4' });
    testSet.checker.after = { kind: 'tokens' };
    expect([await verdictOf(testSet, 'echo 42'), await verdictOf(testSet, 'echo 41')]).toEqual(['AC', 'WA']);
  });

  test('/dev/stdin can be opened after its writer has gone', async () => {
    const manager = 'exec 3>$2 4<$1; echo 1 >&3; exec 3>&-; cat <&4';
    expect(await verdictOf(await managed('streams', 1, { manager }), 'read one; cat; cat /dev/stdin; echo $one')).toBe(
      'AC',
    );
    const checker = await talkingTo('cat >/dev/null; cat /dev/stdin; exit 42', 'kattis', 'raw');
    expect(await verdictOf(await testSetOf(store, { checker }), 'true')).toBe('AC');
  });

  test('the processes share the time limit', async () => {
    const spin = '#include <time.h>\nint main(void) { while (clock() < CLOCKS_PER_SEC / 10); }';
    const testSet = await managed('streams', 4, { timeMs: 300 });
    expect(await verdictOf(testSet, await programOf(store, 'c', { 'main.c': spin }))).toBe('TLE');
  });
});

describe('a controller', () => {
  const controlled = async (count, processes = 8) => {
    const text = `read value rest < input.txt
for ((i = 0; i < ${count}; i++)); do echo START_SOLUTION; read to[i] from[i]; done
for ((i = 0; i < ${count}; i++)); do
  echo $value >&\${to[i]}; read reply <&\${from[i]}
  [ "$reply" = $((++value)) ] || { printf 'SCORE: 0\\nUSER_MESSAGE: No.\\n' >&2; exit; }
done; echo 'SCORE: 0.5' >&2`;
    return testSetOf(store, { task: { kind: 'controller', processes }, checker: await talkingTo(text, 'cms') });
  };

  test('starts as many processes as it likes, and gives the score', async () => {
    const result = await resultOf(await controlled(6), 'read value; echo $((value + 1))');
    expect(result).toMatchObject({ verdict: 'AC', score: '0.5' });
  });

  test('a crash counts only if it came before the controller gave up', async () => {
    expect(await verdictOf(await controlled(3), 'exit 1')).toBe('RE');
    const result = await resultOf(await controlled(3), 'read value || exit 1; echo 0');
    expect(result).toMatchObject({ verdict: 'WA', message: 'No.' });
  });

  test('that asks for too many is at fault', async () => {
    const result = await resultOf(await controlled(3, 2), 'read value');
    expect(result).toMatchObject({ verdict: 'JE', juryMessage: expect.stringMatching(/more than the 2 processes/) });
  });
});

test('a command makes a test from files, streams and other commands', async () => {
  const program = await bash('cat seed - > made.in; echo $1 > made.ans; echo printed; echo said >&2');
  const base = { program, args: ['left'], input: await store.put('b\n'), files: await blobsOf({ seed: 'a\n' }) };
  const commands = [
    { ...base, inputFile: 'made.in', answerFile: 'made.ans' },
    { ...base, inputFile: 'never.in', answerOnErrors: true },
    { ...base, inputFile: 'made.in', next: { program: await bash('tac; echo 0 >&2'), args: [], answerOnErrors: true } },
  ];
  const testSet = await testSetOf(store, { tests: commands.map(() => ({ input: '', answer: '' })) });
  const tests = testSet.tests.map((test, index) => ({ ...test, input: null, answer: null, command: commands[index] }));
  const made = (await prepareTestSet({ ...testSet, tests }, judge, store)).testSet.tests;
  const texts = await Promise.all(made.flatMap(({ input, answer }) => [input, answer]).map(textOf));
  expect(texts).toEqual(['a\nb\n', 'left\n', 'printed\n', 'said\n', 'b\na\n', '0\n']);
});
