import type { BlobRef } from '../files/blob-store.ts';
import type { Program } from '../model/test-set.ts';
import { LANGUAGES } from './catalogue.ts';

/** A contestant's source as a program. Its own name is not kept, because a name such as `heapq.py` changes a run. */
export function submittedProgram(language: string, source: BlobRef): Program {
  const main = `main${LANGUAGES.find(({ id }) => id === language)?.extensions[0] ?? ''}`;
  return { language, main, files: { [main]: source } };
}
