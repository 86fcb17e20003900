import type { ArchiveLimits, NamedFile, Recipe, TestSet } from '@podium/judge';
import type { Core } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { liveWorkers } from '../queue/workers.ts';
import { Refusal } from '../refusal.ts';
import { blobFolder } from '../settings.ts';
import type { Viewer } from '../viewer.ts';
import type { Draft } from './drafts.ts';
import { findManagedProblem, requireSetManager } from './owner.ts';
import { discardTestSet, saveDraft } from './revise.ts';
import { findTestSet, rulesOf } from './stored.ts';
import { getTestSet, type TestSetView } from './view.ts';

/** Under the five minutes that Node's own client waits for a reply. */
const PREPARATION_WAIT_MS = 240_000;

export interface UploadOptions {
  /** Keeps the files byte for byte, where they are not text. */
  binary?: boolean;
}

export function archiveLimits({ settings }: Core): ArchiveLimits {
  return { maxBytes: settings.maxUnpackedBytes, maxFiles: settings.maxUploadFiles };
}

/** Archives or loose files as the tests of a set that has the given rules. */
export async function readTests(
  core: Core,
  files: NamedFile[],
  rules: Recipe,
  { binary }: UploadOptions,
): Promise<Draft> {
  if (files.length === 0)
    throw new Refusal('invalid', 'No tests were sent. Choose a zip, a tar.gz or the files themselves.');
  const origin = files.length === 1 ? files[0].name : `${files.length} files`;
  const options = { binary, limits: archiveLimits(core) };
  // Of the present tests only the samples are kept, and no sample is generated.
  const upload = await isolationOf(core).run(
    origin,
    'readTests',
    files,
    blobFolder(core.settings),
    rules as TestSet,
    options,
  );
  return { origin, recipe: upload.recipe, warnings: upload.warnings, ignoredFiles: upload.ignored };
}

/** A draft with the limits, checker and scoring of the published set. A worker then validates it and makes its answers. */
export async function uploadTestSet(
  core: Core,
  viewer: Viewer,
  slug: string,
  files: NamedFile[],
  options: UploadOptions = {},
): Promise<{ id: number }> {
  const { manager, problem } = await findManagedProblem(core.db, viewer, slug);
  const { _max } = await core.db.testSet.aggregate({ where: { problemId: problem.id }, _max: { id: true } });
  const current = await findTestSet(core.db, problem.publishedTestSetId ?? _max.id ?? 0);
  return saveDraft(
    core,
    manager,
    problem.id,
    'uploaded tests',
    await readTests(core, files, await rulesOf(core, current), options),
  );
}

/**
 * The new draft once it has been prepared; if that fails, it is discarded and the cause is the refusal. With no worker
 * at hand, or after some minutes, it is returned still preparing.
 */
export async function awaitPreparation(core: Core, viewer: Viewer, id: number): Promise<TestSetView> {
  await requireSetManager(core.db, viewer, id);
  if ((await liveWorkers(core)).length > 0) {
    const patience = AbortSignal.timeout(PREPARATION_WAIT_MS);
    const ended = async (): Promise<true | null> => (await findTestSet(core.db, id)).status === 'done' || null;
    await core.events.waitFor(`test-set:${id}`, ended, patience).catch((error: unknown) => {
      if (!patience.aborted) throw error;
    });
  }
  const view = await getTestSet(core, viewer, id);
  if (view.error === null) return view;
  await discardTestSet(core, viewer, id);
  throw new Refusal('invalid', view.error);
}
