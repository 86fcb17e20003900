import type { BlobStore } from '../../src/files/blob-store.ts';
import type { Judge } from '../../src/model/judge.ts';

export interface Context {
  judge: Judge;
  store: BlobStore & { root: string };
  /** A folder of the test's own, which any user may read. */
  folder: string;
  /** How many times slower than a real machine this one is. Limits that must not be met are stretched by it. */
  slowness: number;
}

/** A test of the sandbox that needs no test runner, so that it can be run as another user or on another kernel. */
export interface Check {
  name: string;
  language: string;
  run(context: Context): Promise<void>;
}

/** Their compilers or runtimes are slow to start, so the quick suite leaves most of their checks out. */
export const SLOW_LANGUAGES = ['java', 'rust', 'go', 'pypy'];
