/** A source as text, and what its author should be told about that. */
import type { BlobStore } from '../files/blob-store.ts';
import type { TestSet } from '../model/test-set.ts';
import { contentOf, startOf } from '../sandbox/content.ts';
import { charactersIn, decodeText, guessWarning, isInDoubt, isLegacyStart } from '../text/decode.ts';
import { HEAD_BYTES } from '../text/unicode-form.ts';
import { languageOfFile } from './catalogue.ts';
import { needsUnicode } from './comments.ts';

const SAMPLED_FILES = 80;
/** A store checks or downloads a whole file before its start can be read. */
const LARGEST_SAMPLED = 1 << 20;
const LEGACY_TESTS =
  "The source's strings are compiled as UTF-8, but some of this problem's tests are in another encoding, so letters " +
  'beyond ASCII will not match theirs. An organiser can mend that by uploading the tests as UTF-8.';

export interface SourceText {
  text: string;
  /** The encoding that had to be guessed, if the guess could change what the program does. */
  assumedEncoding: string | null;
  warnings: string[];
}

/** What the starts of a set's first tests show. */
interface TestText {
  characters: Set<string>;
  isLegacy: boolean;
}

const testTexts = new WeakMap<TestSet, TestText>();

async function testTextOf(store: BlobStore, testSet: TestSet): Promise<TestText> {
  const known = testTexts.get(testSet);
  if (known) return known;
  const files = testSet.tests.flatMap(({ input, answer }) => [input, answer]);
  const blobs = files.filter(({ size }) => size <= LARGEST_SAMPLED).slice(0, SAMPLED_FILES);
  const starts = await Promise.all(blobs.map(async (blob) => startOf(await contentOf(store, blob), HEAD_BYTES)));
  const text = { characters: charactersIn(starts), isLegacy: starts.some(isLegacyStart) };
  testTexts.set(testSet, text);
  return text;
}

/**
 * A source often has just one word beyond ASCII, which is too little to tell its code page by. But that word is there
 * to be printed, or compared with the input, so the tests have its letters.
 */
export async function expectedIn(
  sources: Buffer[],
  store: BlobStore,
  testSet?: TestSet,
): Promise<Set<string> | undefined> {
  return testSet && sources.some(isInDoubt) ? (await testTextOf(store, testSet)).characters : undefined;
}

/** A source as the compiler gets it when it is judged on `testSet`, but with its own line ends. */
export async function readSourceText(
  store: BlobStore,
  testSet: TestSet,
  language: string,
  bytes: Buffer,
): Promise<SourceText> {
  const { text, guess } = decodeText(bytes, await expectedIn([bytes], store, testSet));
  if (!needsUnicode(language, text)) return { text, assumedEncoding: null, warnings: [] };
  const warnings = guess ? [guessWarning('The source', guess.encoding)] : [];
  if ((await testTextOf(store, testSet)).isLegacy) warnings.push(LEGACY_TESTS);
  return { text, assumedEncoding: guess?.encoding ?? null, warnings };
}

/** What to tell whoever uploads a program of the jury's by itself. */
export function programWarnings(name: string, bytes: Buffer): string[] {
  const { text, guess } = decodeText(bytes);
  return guess && needsUnicode(languageOfFile(name) ?? '', text) ? [guessWarning(name, guess.encoding)] : [];
}
