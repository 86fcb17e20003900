/** Packages and uploads, built in code. */
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';
import { afterAll } from 'vitest';
import { FileTree, fileOfText } from '../src/archive/file-tree.ts';
import type { BlobContent, BlobRef } from '../src/files/blob-store.ts';
import { type PackageOptions, readTree } from '../src/formats/read-package.ts';
import type { ProblemPackage, Recipe } from '../src/model/package.ts';
import type { TestSet } from '../src/model/test-set.ts';
import { summarise } from '../src/scoring/summarise.ts';
import { testScore } from '../src/scoring/test-score.ts';

export type Files = Record<string, string | Buffer>;

const scratch = mkdtempSync(join(tmpdir(), 'podium-packages-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const contents = new Map<string, Buffer>();
let saved = 0;

/** Never waits for the disk, which thousands of generated cases could not afford. */
export const store = {
  async put(content: BlobContent): Promise<BlobRef> {
    const whole = typeof content === 'string' || content instanceof Uint8Array;
    const bytes = whole ? Buffer.from(content) : await buffer(content);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    contents.set(sha256, bytes);
    return { sha256, size: bytes.length };
  },
  async path({ sha256 }: BlobRef): Promise<string> {
    return save(contents.get(sha256) as Buffer);
  },
};

export function textOf(blob: BlobRef | null | undefined): string | undefined {
  return blob ? contents.get(blob.sha256)?.toString() : undefined;
}

export function save(content: string | Buffer): string {
  const path = join(scratch, `${saved++}`);
  writeFileSync(path, content);
  return path;
}

export function folderOf(files: Files): string {
  const folder = join(scratch, `folder${saved++}`);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export async function tarOf(files: Files, others: object[] = []): Promise<Buffer> {
  const tar = pack();
  for (const [name, content] of Object.entries(files)) tar.entry({ name }, content);
  for (const header of others) tar.entry(header as { name: string });
  tar.finalize();
  return gzipSync(await buffer(tar as AsyncIterable<Buffer>));
}

export function read(files: Record<string, string>, options?: PackageOptions): Promise<ProblemPackage> {
  const tree = new FileTree(new Map(Object.entries(files).map(([path, text]) => [path, fileOfText(text)])));
  return readTree(tree, 'example', store, options);
}

/** An input and an answer for each name. */
export function testFiles(folder: string, names: string[], ending = 'ans'): Record<string, string> {
  return Object.fromEntries(
    names.flatMap((name) => [
      [`${folder}${name}.in`, `input ${name}\n`],
      [`${folder}${name}.${ending}`, `answer ${name}\n`],
    ]),
  );
}

/** The score of a solution that passes the tests whose input `passes` likes, and gets `raw` from the checker. */
export function scoreOf(recipe: Recipe, passes: (input: string) => unknown, raw: string | null = null): string | null {
  const testSet = recipe as TestSet;
  const [checker] = testSet.checker.kind === 'programs' ? testSet.checker.checkers : [];
  const results = testSet.tests.map((test) => {
    const accepted = Boolean(passes(textOf(test.input) ?? ''));
    const { score = null, fault } = testScore(testSet, test, accepted, raw, checker?.scale ?? 'raw');
    return { name: test.name, score, verdict: fault ? ('JE' as const) : accepted ? ('AC' as const) : ('WA' as const) };
  });
  return summarise(testSet, results).score;
}
