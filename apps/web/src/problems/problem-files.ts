import { createReadStream } from 'node:fs';
import type { Readable } from 'node:stream';
import {
  getPublicTests,
  getStatementFile,
  getStatementFiles,
  getTestFiles,
  languageField,
  textField,
} from '@podium/core';
import { ZipFile } from 'yazl';
import { z } from 'zod';
import { bySlug, type Call, download, type Reply, storedFile } from '../http/index.ts';

export const byFilePath = bySlug.extend({ path: z.array(z.string()).transform((parts) => parts.join('/')) });
export const byLanguage = bySlug.extend({ language: languageField });
export const byLanguageAndPath = byFilePath.extend(byLanguage.shape);
export const byTestFile = bySlug.extend({ file: z.enum(['input', 'answer']) });
export const byTestName = z.object({ test: textField(1, 1000).describe('Its name, such as sample/1.') });

type PublicCall<Params extends z.ZodType, Query = unknown> = Call<'public', z.output<Params>, Query>;

type ZipEntry = [pathOrContent: string | Buffer, entry: string];

/** A test's name as a path that stays inside the folder where a zip is opened, on any system. */
function safePath(name: string): string {
  const parts = name.split('/').map((part) => part.replace(/[\\:*?"<>|\p{C}]|^\.*$/gu, '_'));
  return parts.join('/');
}

export async function sendStatementFile(
  call: Call<'public', { slug: string; path: string; language?: string }>,
): Promise<Reply> {
  const { slug, path, language } = call.params;
  return storedFile(call.core, path, await getStatementFile(call.core, call.viewer, slug, path, language));
}

/** The statement in every language, with its pictures and attachments. */
export async function sendStatements({ core, viewer, params }: PublicCall<typeof bySlug>): Promise<Reply> {
  const files: ZipEntry[] = [];
  for (const [name, content] of await getStatementFiles(core, viewer, params.slug)) {
    const entry = `statement/${safePath(name.replace(/^statement\//, ''))}`;
    files.push([typeof content === 'string' ? Buffer.from(content) : await core.blobs.path(content), entry]);
  }
  return download(`${params.slug}-statements.zip`, zipOf(files));
}

export async function sendTestFile(call: PublicCall<typeof byTestFile, { test: string }>): Promise<Reply> {
  const { slug, file } = call.params;
  const test = await getTestFiles(call.core, call.viewer, slug, call.query.test);
  return storedFile(call.core, `${slug}-${test.name}.${file === 'input' ? 'in' : 'ans'}`, test[file]);
}

/** The samples and open tests, as `NAME.in` and, where there is an answer, `NAME.ans`. */
export async function sendPublicTests({ core, viewer, params }: PublicCall<typeof bySlug>): Promise<Reply> {
  const files: ZipEntry[] = [];
  for (const { name, input, answer } of await getPublicTests(core, viewer, params.slug)) {
    files.push([await core.blobs.path(input), `${safePath(name)}.in`]);
    if (answer.size > 0) files.push([await core.blobs.path(answer), `${safePath(name)}.ans`]);
  }
  return download(`${params.slug}-tests.zip`, zipOf(files));
}

/** Files are opened one at a time, and the one in hand is closed if the download is abandoned. */
function zipOf(files: ZipEntry[]): Readable {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const abandoned = new AbortController();
  output.on('close', () => abandoned.abort());
  for (const [path, entry] of files) {
    if (typeof path !== 'string') {
      zip.addBuffer(path, entry);
      continue;
    }
    zip.addReadStreamLazy(entry, { compressionLevel: 1 }, (give) => {
      const content = createReadStream(path, { signal: abandoned.signal });
      content.on('error', (error) => output.destroy(error));
      give(null, content);
    });
  }
  zip.end();
  return output;
}
