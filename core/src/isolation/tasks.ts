import { readFile } from 'node:fs/promises';
import type {
  ArchiveLimits,
  BlobRef,
  CollectionReader,
  ExportedProblem,
  NamedFile,
  OutputRules,
  Outputs,
  PackageOptions,
  ProblemPackage,
  Route,
  Survey,
  TestSet,
  TestUpload,
  UploadOptions,
} from '@podium/judge';
import type { AuthoredText, RenderedText } from '@podium/judge/statements';
import type { StructuredPatchHunk } from 'diff';
import { LIST_TASKS } from './list-tasks.ts';
import { SIMILARITY_TASKS } from './similarity-tasks.ts';

/** The search is quadratic in the number of changed lines. */
const DIFF_LIMITS = { context: 3, maxEditLength: 2000, timeout: 5000 };

async function renderText(authored: AuthoredText): Promise<RenderedText> {
  return (await import('@podium/judge/statements')).renderText(authored);
}

async function withStatementWarnings(problem: ProblemPackage): Promise<ProblemPackage> {
  const { statementWarnings } = await import('@podium/judge/statements');
  return { ...problem, warnings: [...problem.warnings, ...statementWarnings(problem)] };
}

interface UploadedCollection {
  file: NamedFile;
  limits: ArchiveLimits;
}

/** It stays open from one task to the next, until `closeCollection`. */
let opened: { path: string; reader: CollectionReader } | undefined;

async function closeCollection(): Promise<void> {
  const reader = opened?.reader;
  opened = undefined;
  await reader?.close();
}

async function readerOf({ file, limits }: UploadedCollection): Promise<CollectionReader> {
  if (opened?.path === file.path) return opened.reader;
  await closeCollection();
  opened = { path: file.path, reader: new (await import('@podium/judge')).CollectionReader(file, limits) };
  return opened.reader;
}

/** What is run in isolation. Each task loads its own code, so that a process holds only what it needs. */
export const TASKS = {
  async readPackage(path: string, blobFolder: string, options: PackageOptions): Promise<ProblemPackage> {
    const { DirectoryStore, readPackage } = await import('@podium/judge');
    return withStatementWarnings(await readPackage(path, new DirectoryStore(blobFolder), options));
  },

  async surveyCollection(collection: UploadedCollection, route: Route): Promise<Survey> {
    return (await readerOf(collection)).survey(route);
  },

  async readMember(
    collection: UploadedCollection,
    { route, path }: { route: Route; path: string },
    blobFolder: string,
    options: PackageOptions,
  ): Promise<ProblemPackage> {
    const store = new (await import('@podium/judge')).DirectoryStore(blobFolder);
    return withStatementWarnings(await (await readerOf(collection)).read(route, path, store, options));
  },

  closeCollection,

  async readTests(files: NamedFile[], blobFolder: string, rules: TestSet, options: UploadOptions): Promise<TestUpload> {
    const { DirectoryStore, readTestUpload } = await import('@podium/judge');
    return readTestUpload(files, new DirectoryStore(blobFolder), rules, options);
  },

  async readOutputs(files: NamedFile[], blobFolder: string, rules: OutputRules): Promise<Outputs> {
    const { DirectoryStore, readOutputs } = await import('@podium/judge');
    return readOutputs(files, new DirectoryStore(blobFolder), rules);
  },

  async exportedFiles(problem: ExportedProblem): Promise<Map<string, string | BlobRef>> {
    return (await import('@podium/judge')).exportedFiles(problem);
  },

  ...LIST_TASKS,
  ...SIMILARITY_TASKS,

  /** Whether a source, in any encoding, has a match. */
  async searchSource(path: string, pattern: RegExp): Promise<boolean> {
    const { decodeSource } = await import('@podium/judge');
    return pattern.test(decodeSource(await readFile(path)));
  },

  async programWarnings({ name, path }: NamedFile): Promise<string[]> {
    return (await import('@podium/judge')).programWarnings(name, await readFile(path));
  },

  renderText,

  /** With a queue of its own, so that what an admin is typing cannot keep readers waiting. */
  previewText: renderText,

  /** Null if the sources have too little in common. */
  async diffSources(before: string, after: string): Promise<StructuredPatchHunk[] | null> {
    const { structuredPatch } = await import('diff');
    const [older, newer] = [before, after].map((source) => `${source.replace(/\r\n?/g, '\n').trimEnd()}\n`);
    return structuredPatch('', '', older, newer, '', '', DIFF_LIMITS)?.hunks ?? null;
  },
};
