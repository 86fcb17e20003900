import { randomUUID } from 'node:crypto';
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { until } from '../../test/until.ts';
import { readBlob } from '../src/files/directory-store.ts';
import { installPath } from '../src/install.ts';
import { openJudge } from '../src/judging/open-judge.ts';
import { BlobError, SetupError } from '../src/model/errors.ts';
import { SandboxError } from '../src/sandbox/box.ts';
import { boxLimits } from '../src/sandbox/limits.ts';
import { Sandbox } from '../src/sandbox/sandbox.ts';
import { openContext } from './checks/index.ts';
import { processesWith } from './checks/processes.ts';
import { programOf, testSetOf } from './problems.ts';

let judge;
let store;
let folder;
let close;
beforeAll(async () => {
  // The toolchains that these tests make must be open to the programs' user, as installed ones are.
  process.umask(0o022);
  ({ judge, store, folder, close } = await openContext());
});
afterAll(() => close());
afterEach(() => vi.unstubAllEnvs());

const limits = { timeMs: 60_000, memoryMiB: 128, outputMiB: 1 };
const script = (run) => programOf(store, 'script', { run });

async function outputOf(language, files, by = judge) {
  const result = await by.run({ program: await programOf(store, language, files), limits, jury: true });
  return result.verdict === 'AC'
    ? `${await readBlob(store, result.output)}`.trim()
    : `${result.verdict} ${result.message}`;
}

/** A program that sleeps, and a way to find it and its box. */
async function sleeper() {
  const seconds = `1000.${process.pid}${Math.floor(Math.random() * 1e6)}`;
  const find = () => processesWith('cmdline', `sleep\0${seconds}\0`)[0];
  const boxOf = (id) => Number(/PPid:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]);
  return {
    program: await script(`exec sleep ${seconds}`),
    find,
    started: () => until('the program', async () => find()),
    boxOf,
  };
}

describe('programs of several files', () => {
  test.each([
    [
      'c',
      {
        'main.c': '#include "testlib.h"\n#include "inline.c"\nint main(void) { printf("%d", half() + other()); }',
        'lib/testlib.h': '#include <stdio.h>\nint half(void);',
        'half.c': 'int half(void) { return 20; }',
        'inline.c': 'int other(void) { return 22; }',
      },
    ],
    ['python', { 'main.py': 'import helper\nprint(helper.ANSWER)', 'helper.py': 'ANSWER = 42' }],
    [
      'typescript',
      {
        'src/main.ts': "import { answer } from '../helper.ts';\nconsole.log(answer);",
        'helper.ts': 'export const answer: number = 42;',
      },
    ],
    ['javascript', { 'main.js': "console.log(new (require('podium/kit').Reader)('42').int());" }],
    ['javascript', { 'main.mjs': "import { Reader } from 'podium/kit';\nconsole.log(new Reader('42').int());" }],
    [
      'script',
      { build: '#!/bin/sh\r\ncc -o run main.c\r\n', 'main.c': '#include <stdio.h>\nint main(void) { puts("42"); }' },
    ],
    ['binary', { checker: '#!/bin/sh\necho 42' }],
    ['c', { '-o $(odd) name.txt': '#include <stdio.h>\nint main(void) { puts("42"); }' }],
  ])('%s %#', async (language, files) => {
    expect(await outputOf(language, files)).toBe('42');
  });

  test('a binary for another system, and a path that climbs out, are named', async () => {
    expect(await outputOf('binary', { 'check.exe': 'MZ\0\0' })).toMatch(/^RE .* could not be started/);
    expect(await outputOf('c', { '../main.c': '' })).toMatch(/^CE .* cannot be the name/);
  });
});

test('a program is compiled once, even for another judge', async () => {
  const files = { build: `echo "echo $(od -An -N8 -tx8 /dev/urandom)" > run # ${randomUUID()}` };
  const [first, second] = await Promise.all([outputOf('script', files), outputOf('script', files)]);
  const other = await openJudge({ store });
  const third = await outputOf('script', files, other).finally(() => other.close());
  expect(first).toMatch(/^[0-9a-f]{16}$/);
  expect([second, third]).toEqual([first, first]);
});

test('a failure skips the tests that it makes needless, unless all are asked for', async () => {
  const testSet = await testSetOf(store, { tests: ['a', 'b', 'a'].map((answer) => ({ input: '', answer })) });
  testSet.root.stopOnFailure = true;
  const program = await script('echo a');
  const names = async (options) =>
    (await judge.evaluate({ testSet, program, ...options })).tests.map(({ name }) => name);
  expect(await names({})).toEqual(['1', '2']);
  expect(await names({ exhaustive: true })).toEqual(['1', '2', '3']);
  expect(await names({ only: ({ name }) => name !== '2' })).toEqual(['1', '3']);
});

describe('what is never a verdict', () => {
  test('a missing blob', async () => {
    const testSet = await testSetOf(store, { tests: [{ input: randomUUID(), answer: '' }] });
    rmSync(await store.path(testSet.tests[0].input));
    await expect(judge.evaluate({ testSet, program: await script(':') })).rejects.toThrow(BlobError);
  });

  test('the death of a box, after which the judge goes on', async () => {
    const { program, started, boxOf } = await sleeper();
    const running = judge.run({ program, limits });
    process.kill(boxOf(await started()), 'SIGKILL');
    await expect(running).rejects.toThrow(SandboxError);
    expect(await outputOf('script', { run: 'echo again' })).toBe('again');
  });

  test('an abort, which kills the program', async () => {
    const { program, started, find } = await sleeper();
    const controller = new AbortController();
    const running = judge.evaluate({ testSet: await testSetOf(store, { limits }), program, signal: controller.signal });
    await started();
    controller.abort(new Error('enough'));
    await expect(running).rejects.toThrow('enough');
    expect(find()).toBeUndefined();
  });

  test('the closing of the judge, which leaves no files', async () => {
    const workDir = join(folder, 'closing');
    const other = await openJudge({ store, workDir });
    const { program, started, find } = await sleeper();
    const running = expect(other.run({ program, limits })).rejects.toThrow('closed');
    await started();
    await other.close();
    await running;
    expect([find(), readdirSync(workDir)]).toEqual([undefined, []]);
  });

  test('a compiler that is broken or missing', async () => {
    const bin = join(folder, 'broken', 'bin');
    mkdirSync(bin, { recursive: true });
    writeFileSync(join(bin, 'g++'), '#!/bin/sh\n[ "$1" = --version ] || { echo no cc1plus >&2; exit 1; }', {
      mode: 0o755,
    });
    const other = await openJudge({ store });
    vi.stubEnv('PATH', bin);
    try {
      await expect(outputOf('cpp', { 'a.cpp': 'int main() {}' }, other)).rejects.toThrow(
        /self-test.*no cc1plus.*install g\+\+/,
      );
      await expect(outputOf('go', { 'a.go': '' }, other)).rejects.toThrow('Go needs go, which is not on the PATH');
      expect(await other.languages()).toEqual(['javascript', 'typescript']);
    } finally {
      await other.close();
    }
  });
});

test("a contestant who sends the very program of a jury's solution is still a contestant", async () => {
  const program = await programOf(store, 'javascript', {
    'main.js': "console.log(new (require('podium/kit').Reader)('42').int());",
  });
  const testSet = await testSetOf(store, { limits });
  testSet.jury.solutions.push({ name: 'main.js', program, expected: 'accepted', permitted: ['AC'], required: [] });
  expect((await judge.evaluate({ testSet, program, jury: true })).verdict).toBe('AC');
  expect((await judge.evaluate({ testSet, program })).verdict).toBe('RE');

  const broken = await programOf(store, 'c', { 'check.c': 'secret_of_the_jury' });
  testSet.checker = { kind: 'programs', checkers: [{ program: broken, convention: 'kattis', scale: 'raw' }] };
  expect((await judge.evaluate({ testSet, program, jury: true })).compileMessage).toContain('secret_of_the_jury');
  expect((await judge.evaluate({ testSet, program })).compileMessage).toBe('The checker does not compile.');
});

test('with no C compiler, one sentence says what to install', async () => {
  vi.stubEnv('PATH', folder);
  vi.stubEnv('PODIUM_CACHE_DIR', join(folder, 'empty-cache'));
  const error = await openJudge({ store }).catch((error) => error);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toMatch(/^Podium needs a C compiler[^.]*build-essential"\.$/);
});

test('where namespaces cannot be made, the judge refuses to open, and says why', async () => {
  const code = `import { openJudge } from '${installPath('judge/src/judging/open-judge.ts')}';
    await openJudge({ store: {} }).catch((error) => console.log(error.constructor.name, error.message));`;
  // A process whose user is not mapped into its namespace may make no other.
  const { stdout } = await execa('unshare', ['--user', process.execPath, '--input-type=module', '-e', code]);
  expect(stdout).toMatch(
    /^SetupError Podium cannot isolate programs here \(cannot create namespaces.*\), so .*: .+\.$/,
  );
});

describe('a box', () => {
  async function inBox(options, request) {
    const sandbox = await Sandbox.open(options);
    const running = sandbox.newBox().run({ environment: {}, mounts: [], limits: boxLimits(limits), ...request });
    return running.finally(() => sandbox.close());
  }

  test("hides a private folder that lies inside a toolchain's", async () => {
    const prefix = join(folder, 'prefix');
    mkdirSync(join(prefix, 'data'), { recursive: true });
    for (const name of ['tool', 'data/answer']) writeFileSync(join(prefix, name), name);
    const request = { command: ['/bin/cat', `${prefix}/tool`, `${prefix}/data/answer`], mounts: [[prefix, prefix]] };
    expect(`${(await inBox({}, request)).output}`).toBe('tooldata/answer');
    expect(`${(await inBox({ privateFolders: [join(prefix, 'data')] }, request)).output}`).toBe('tool');
  });

  test('excuses the time spent waiting for the core', async () => {
    // Two processes on one core: one of them is always waiting, until their CPU time is used up.
    const command = ['/bin/sh', '-c', 'spin() { while :; do :; done; }; spin & spin'];
    const report = await inBox({}, { command, limits: { ...boxLimits(limits), cpuMs: 900, wallMs: 600 } });
    expect(report.stopped).toBe('cpu');
  });
});

test('files made under a strict umask can still be read by the program', async () => {
  const input = await store.put(randomUUID());
  chmodSync(await store.path(input), 0o400);
  const { output } = await judge.run({ program: await script('cat /dev/stdin'), input, limits });
  expect(output).toEqual(input);
});
