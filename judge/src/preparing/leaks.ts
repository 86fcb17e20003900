import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { cleanText } from '../archive/clean-text.ts';
import { isShown } from '../checking/marking.ts';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import { InputError } from '../model/errors.ts';
import type { Harness } from '../model/task.ts';
import type { TestCase, TestSet } from '../model/test-set.ts';

/** The hash that the file would have as a test's. */
async function hashAsTest(store: BlobStore, blob: BlobRef): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of cleanText(createReadStream(await store.path(blob)), new Set())) hash.update(chunk);
  return hash.digest('hex');
}

/** With those of its public stand-in, which a contestant's own runs can read. */
function filesOf({ files, public: standIn }: Harness): [path: string, blob: BlobRef][] {
  return [...Object.entries(files), ...Object.entries(standIn?.files ?? {})];
}

/** A solution can read whatever it is built with, so none of that may be a secret test's answer. */
export async function refuseAnswersInHarnesses(
  store: BlobStore,
  harnesses: TestSet['harnesses'],
  tests: TestCase[],
): Promise<void> {
  const secret = tests.filter((test) => !isShown(test) && test.answer.size > 0);
  const answers = new Map(secret.map(({ answer, name }) => [answer.sha256, name]));
  for (const [path, blob] of Object.values(harnesses ?? {}).flatMap(filesOf)) {
    const test = answers.get(blob.sha256) ?? answers.get(await hashAsTest(store, blob));
    if (test === undefined) continue;
    throw new InputError(`${path} is given to every solution, but it is the answer of the secret test ${test}.`);
  }
}
