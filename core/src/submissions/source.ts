import {
  type BlobRef,
  decodeSource,
  isAllowed,
  languageOfFile,
  readBlob,
  readSourceText,
  type SourceText,
  type TestSet,
} from '@podium/judge';
import type { Contest, Prisma, Submission } from '@podium/prisma';
import { z } from 'zod';
import { awaitsStart, phaseOf } from '../contests/phases.ts';
import type { FullContest } from '../contests/stored.ts';
import type { VisibleProblem } from '../contests/visibility.ts';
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

/** What a submission's row keeps of what was sent. */
export interface SubmittedWork {
  language: string;
  source: BlobRef;
  outputs?: Prisma.InputJsonValue;
}

type LanguageRule = Pick<Contest, 'languages'>;

/** The contest that a submission would be for, as far as can be told without admitting it. */
export function contestMeant({ running, contests }: VisibleProblem, slug?: string): FullContest | undefined {
  if (slug === undefined) return running.length === 1 ? running[0] : undefined;
  const isJoinable = (contest: FullContest): boolean =>
    contest.entry === 'open' && contest.groupId === null && !awaitsStart(contest) && phaseOf(contest) === 'running';
  return [...running, ...contests.filter(isJoinable)].find((contest) => contest.slug === slug);
}

export function contestAllows(contest: LanguageRule | undefined, language: string): boolean {
  return !contest?.languages.length || isAllowed(language, contest.languages);
}

/** The ids of the languages that a worker has, and that the test set and the contest both take. */
export async function languagesFor(core: Core, testSet: TestSet, contest?: LanguageRule): Promise<string[]> {
  const ids = (await offeredLanguages(core)).map(({ id }) => id);
  return ids.filter((id) => isAllowed(id, testSet.languages) && contestAllows(contest, id));
}

export function sourceLimit(core: Core, { limits }: TestSet): number {
  return Math.min(limits.sourceBytes, core.settings.maxSourceBytes);
}

/** Stores the source, or gives the reason why the problem will not take it. */
export async function acceptSource(
  core: Core,
  testSet: TestSet,
  { source, language: given, fileName }: SourceInput,
  contest?: LanguageRule,
): Promise<SubmittedWork> {
  const bytes = Buffer.from(source);
  const limit = sourceLimit(core, testSet);
  if (bytes.length > limit) {
    const [size, most] = [bytes.length, limit].map((count) => count.toLocaleString('en'));
    throw new Refusal('too-large', `The source is ${size} bytes, and this problem allows ${most}.`);
  }
  if (decodeSource(bytes).trim() === '') throw new Refusal('invalid', 'The source is empty.');

  const offered = await languagesFor(core, testSet, contest);
  const language = given || (fileName ? languageOfFile(fileName, offered) : null);
  if (language && offered.includes(language)) return { language, source: await core.blobs.put(bytes) };
  if (offered.length === 0) throw new Refusal('conflict', 'None of the languages that this problem takes is on offer.');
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
