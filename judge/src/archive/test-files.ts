import { isAscii } from 'node:buffer';
import { createReadStream } from 'node:fs';
import type { BlobRef, BlobStore } from '../files/blob-store.ts';
import { decoderFor } from '../text/code-pages.ts';
import { guessEncoding } from '../text/guess.ts';
import { watchUtf8 } from '../text/watch-utf8.ts';
import { cleanText, TEXT_CHANGES, type TextChange } from './clean-text.ts';
import type { FileTree } from './file-tree.ts';
import { charactersOfFiles } from './legacy-texts.ts';
import { compareNaturally, listSome } from './names.ts';

const SAMPLED_FILES = 20;
const KEEPING_BYTES = ' To keep every byte as it is, mark the tests as binary.';

interface StoredTest {
  input: BlobRef | null;
  answer: BlobRef | null;
}

function tell(paths: string[], words: string): string {
  const count = paths.length === 1 ? '1 file was' : `${paths.length} files were`;
  return `${count} ${words}: ${listSome(paths.toSorted(compareNaturally))}.`;
}

async function* inUtf8(path: string, encoding: string): AsyncGenerator<Buffer> {
  const decoder = decoderFor(encoding);
  for await (const chunk of createReadStream(path)) yield Buffer.from(decoder.write(chunk));
  yield Buffer.from(decoder.end() ?? '');
}

/** Stores inputs and answers as clean text, and remembers what had to change. */
export class TestFiles {
  private readonly tree: FileTree;
  private readonly store: BlobStore;
  private readonly binary: boolean;
  private readonly changed = new Map<TextChange, Set<string>>();
  /** The text files that are not UTF-8, by path. */
  private readonly legacy = new Map<string, BlobRef>();
  private legacyNotice: string | null = null;

  constructor(tree: FileTree, store: BlobStore, binary: boolean) {
    this.tree = tree;
    this.store = store;
    this.binary = binary;
  }

  async put(path: string): Promise<BlobRef> {
    const content = this.tree.file(path).open();
    if (this.binary) return this.store.put(content);
    const changes = new Set<TextChange>();
    const watched = watchUtf8(cleanText(content, changes));
    const blob = await this.store.put(watched.chunks);
    for (const change of changes) this.changed.set(change, (this.changed.get(change) ?? new Set<string>()).add(path));
    if (!watched.isUtf8() && !changes.has('binary')) this.legacy.set(path, blob);
    return blob;
  }

  /**
   * Programs print their strings as UTF-8, so answers in a code page are converted. Where inputs are in one too, all
   * stay as they are, because a program may count their bytes, or copy them to its output.
   */
  async settleEncoding<Test extends StoredTest>(tests: Test[]): Promise<Test[]> {
    if (this.legacy.size === 0) return tests;
    const paths = [...this.legacy.keys()].sort(compareNaturally);
    const hashes = new Set([...this.legacy.values()].map(({ sha256 }) => sha256));
    const isLegacy = (blob: BlobRef | null): blob is BlobRef => blob !== null && hashes.has(blob.sha256);
    if (tests.some(({ input }) => isLegacy(input))) {
      this.legacyNotice = `${tell(paths, 'not UTF-8 text, and left in that encoding')} Programs read and print text as UTF-8, so right ones may fail on these tests. Save them as UTF-8, or mark the tests as binary if the bytes are meant.`;
      return tests;
    }
    const encoding = await this.guess(paths);
    this.legacyNotice = `${tell(paths, `not UTF-8 text, so ${encoding} was assumed and converted`)} If any letters came out wrong, save the answers as UTF-8.${KEEPING_BYTES}`;
    const settled: Test[] = [];
    for (const test of tests) {
      const { answer } = test;
      const converted = isLegacy(answer) && (await this.store.put(inUtf8(await this.store.path(answer), encoding)));
      settled.push(converted ? { ...test, answer: converted } : test);
    }
    return settled;
  }

  private async guess(paths: string[]): Promise<string> {
    const parts: Buffer[] = [];
    for (const path of paths.slice(0, SAMPLED_FILES)) {
      for await (const chunk of this.tree.file(path).open()) {
        if (isAscii(chunk)) continue;
        parts.push(Buffer.from(chunk), Buffer.from('\n'));
        break;
      }
    }
    return guessEncoding(Buffer.concat(parts), await charactersOfFiles(this.tree)).encoding;
  }

  /** One sentence for each kind of change. */
  notices(): string[] {
    const notices = Object.entries(TEXT_CHANGES).flatMap(([change, words]) => {
      const paths = [...(this.changed.get(change as TextChange) ?? [])];
      return paths.length > 0 ? [tell(paths, words)] : [];
    });
    const altered = [...this.changed.keys()].some((change) => change !== 'binary');
    if (altered) notices[notices.length - 1] += KEEPING_BYTES;
    return this.legacyNotice ? [...notices, this.legacyNotice] : notices;
  }
}
