/** Whether the judge's memory follows the size of a test: a program copies its input to its output, which is compared. */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DirectoryStore, type Judge, openJudge } from '@podium/judge';
import { programOf, testSetOf } from '../judge/test/problems.ts';
import { milliseconds, type Row } from './measure.ts';

async function* numbers(megabytes: number, ending: string): AsyncGenerator<Uint8Array> {
  const block = Buffer.alloc(1e6, '123456789\n');
  for (let count = 0; count < megabytes; count++) yield block;
  yield Buffer.from(ending);
}

async function measure(judge: Judge, store: DirectoryStore, megabytes: number): Promise<Row> {
  const testSet = await testSetOf(store, { limits: { timeMs: 20_000, outputMiB: 600 } });
  // The answer has one more line feed, so every token is compared.
  testSet.tests[0].input = await store.put(numbers(megabytes, ''));
  testSet.tests[0].answer = await store.put(numbers(megabytes, '\n'));
  const program = await programOf(store, 'script', { run: 'exec cat' });
  const before = process.memoryUsage.rss();
  let peak = before;
  const timer = setInterval(() => {
    peak = Math.max(peak, process.memoryUsage.rss());
  }, 5);
  const time = await milliseconds(async () => assert.equal((await judge.evaluate({ testSet, program })).verdict, 'AC'));
  clearInterval(timer);
  return {
    figure: `Growth of the judge's memory in MiB, ${megabytes} MB in and out`,
    value: (peak - before) / 2 ** 20,
    detail: `judged in ${(time / 1000).toFixed(1)} s, under a limit of ${testSet.limits.memoryMiB} MiB`,
  };
}

export async function suite(): Promise<Row[]> {
  const store = new DirectoryStore(mkdtempSync(join(tmpdir(), 'podium-bench-')));
  const judge = await openJudge({ store, slots: 1 });
  try {
    return [await measure(judge, store, 5), await measure(judge, store, 500)];
  } finally {
    await judge.close();
    rmSync(store.root, { recursive: true });
  }
}
