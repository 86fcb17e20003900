/** Small test sets and programs, built in code. */
import type { BlobStore } from '../src/files/blob-store.ts';
import type { Program, TestCase, TestSet } from '../src/model/test-set.ts';

export type Text = string | Uint8Array;

export interface TestSketch extends Partial<Omit<TestCase, 'input' | 'answer'>> {
  input: Text;
  answer: Text;
}

export interface Sketch extends Partial<Omit<TestSet, 'tests' | 'limits'>> {
  tests?: TestSketch[];
  limits?: Partial<TestSet['limits']>;
}

/** The first file is the main one. */
export async function programOf(store: BlobStore, language: string, files: Record<string, Text>): Promise<Program> {
  const blobs = await Promise.all(Object.entries(files).map(async ([name, text]) => [name, await store.put(text)]));
  return { language, files: Object.fromEntries(blobs), main: Object.keys(files)[0] };
}

/** By default a+b, with one secret test worth one point. */
export async function testSetOf(store: BlobStore, { tests, limits, ...rest }: Sketch = {}): Promise<TestSet> {
  const cases: TestCase[] = [];
  for (const [index, test] of (tests ?? [{ input: '20 22\n', answer: '42\n' }]).entries()) {
    const files = { input: await store.put(test.input), answer: await store.put(test.answer) };
    cases.push({ name: `${index + 1}`, role: 'final', points: '1', ...test, ...files });
  }
  const members = cases.filter((test) => test.role !== 'sample').map((test) => test.name);
  return {
    format: 1,
    limits: {
      timeMs: 5000,
      memoryMiB: 64,
      outputMiB: 8,
      sourceBytes: 65_536,
      compileTimeMs: 30_000,
      juryTimeMs: 10_000,
      juryMemoryMiB: 512,
      ...limits,
    },
    io: null,
    checker: { kind: 'tokens' },
    scoring: { kind: 'exact', objective: 'max', ranking: 'total', onFailure: 'zero', weight: '1' },
    tests: cases,
    root: { name: 'secret', members, aggregate: 'sum', points: null, stopOnFailure: false, requires: [] },
    languages: null,
    jury: { validators: [], solutions: [], reference: null, needsAnswers: true, generator: null, visualiser: null },
    ...rest,
  };
}
