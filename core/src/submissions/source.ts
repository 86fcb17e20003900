import {
  type BlobRef,
  decodeSource,
  languageOfFile,
  readBlob,
  readSourceText,
  type SourceText,
  type TestSet,
} from '@podium/judge';
import type { Submission } from '@podium/prisma';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import { offeredLanguages } from '../queue/workers.ts';
import { Refusal } from '../refusal.ts';
import { loadDefinition } from '../test-sets/definition.ts';

export interface SourceInput {
  source: string | Uint8Array;
  /** If not given, it is told from the ending of `fileName`. */
  language?: string;
  fileName?: string;
}

export function sourceLimit(core: Core, { limits }: TestSet): number {
  return Math.min(limits.sourceBytes, core.settings.maxSourceBytes);
}

/** The source's bytes and language, or the reason why the problem will not take it. */
export async function acceptSource(
  core: Core,
  testSet: TestSet,
  { source, language: given, fileName }: SourceInput,
): Promise<{ bytes: Buffer; language: string }> {
  const bytes = Buffer.from(source);
  const limit = sourceLimit(core, testSet);
  if (bytes.length > limit) {
    const [size, most] = [bytes.length, limit].map((count) => count.toLocaleString('en'));
    throw new Refusal('too-large', `The source is ${size} bytes, and this problem allows ${most}.`);
  }
  if (decodeSource(bytes).trim() === '') throw new Refusal('invalid', 'The source is empty.');

  const language = given || (fileName ? languageOfFile(fileName) : null);
  const offered = (await offeredLanguages(core, testSet.languages)).map(({ id }) => id);
  if (language && offered.includes(language)) return { bytes, language };
  const unknown = fileName ? `The language of "${fileName}" cannot be told from its name.` : 'No language was given.';
  const fault = language ? `The language "${language.slice(0, 40)}" is not on offer.` : unknown;
  throw new Refusal('invalid', `${fault} Choose one of ${offered.join(', ')}.`);
}

export const sourceNotes = z.object({
  assumedEncoding: z
    .string()
    .nullable()
    .describe('The encoding that was guessed for a source that is not UTF-8, unless only comments depend on it.'),
  warnings: z.array(z.string()).describe('What its author should know about how the source was read.'),
});

/** A stored source as it is read when it is judged on that test set. */
export async function readStoredSource(
  core: Core,
  { source, language }: Pick<Submission, 'source' | 'language'>,
  testSetId: number,
): Promise<SourceText> {
  const bytes = await readBlob(core.blobs, fromJson<BlobRef>(source));
  return readSourceText(core.blobs, await loadDefinition(core, testSetId), language, bytes);
}
