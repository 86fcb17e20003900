import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, SetupError } from '@podium/judge';
import { expect, onTestFinished, test } from 'vitest';
import { Refusal } from '../refusal.ts';
import { TaskFailure, TaskProcess } from './task-process.ts';

function open({ stallMs = 100_000, entry = join(import.meta.dirname, '../../test/faulty-tasks.ts') } = {}) {
  const child = new TaskProcess(entry, { stallMs, heapMiB: 64 });
  onTestFinished(() => child.stop());
  return (task: string, ...args: unknown[]) => child.run({ task, args }).catch((error) => error);
}

test.each([
  ['smallObjects', 'it needs too much memory'],
  ['largeArrays', 'it needs too much memory'],
  ['buffers', 'it needs too much memory'],
  ['recurse', 'it is nested too deeply'],
  ['largeResult', 'it grows to more than 32 MiB'],
  ['unhandled', 'Podium failed on it (lost)'],
  ['late', 'Podium failed on it (Unexpected end of JSON input)'],
  ['exit', 'the process that read it ended with status 3'],
])('the task %s fails because %s, and the next gets a new process', async (task, reason) => {
  const run = open();
  const pid = await run('pid');
  const failure = await run(task);
  expect(failure).toBeInstanceOf(TaskFailure);
  expect(failure.message).toBe(reason);
  const next = await run('pid');
  expect(next).toBeTypeOf('number');
  expect(next).not.toBe(pid);
  await expect.poll(() => existsSync(`/proc/${pid}`), { timeout: 60_000 }).toBe(false);
});

test('a task is stopped when it computes without end, or never answers', async () => {
  expect((await open({ stallMs: 1500 })('backtrack')).message).toBe('it takes more than 1.5 s');
  expect((await open({ stallMs: 100 })('never')).message).toMatch(/^it takes more than/);
});

test('a crash names the file that was opened last', async () => {
  expect(await open()('abort')).toMatchObject({ message: expect.stringContaining('SIGABRT'), lastFile: 'problem.tex' });
});

test('refusals and the system’s errors arrive as they were thrown, and cost no process', async () => {
  const run = open();
  const pid = await run('pid');
  expect(await run('input')).toStrictEqual(new InputError('Bad input.'));
  expect(await run('refusal')).toStrictEqual(new Refusal('too-large', 'Too large.'));
  expect(await run('system')).toMatchObject({ code: 'ENOENT' });
  expect(await run('pid')).toBe(pid);
});

test('a process that cannot start is no fault of the input', async () => {
  expect(await open({ entry: '/no/such/program.js' })('pid')).toBeInstanceOf(SetupError);
});
