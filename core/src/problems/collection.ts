import {
  type Collection,
  InputError,
  isMany,
  listCollection,
  type Member,
  type NamedFile,
  type ProblemPackage,
} from '@podium/judge';
import type { Core } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { blobFolder } from '../settings.ts';
import { installedTestlib } from '../test-sets/testlib.ts';
import { archiveLimits, type UploadOptions } from '../test-sets/upload.ts';
import { requireOrganiser, type Viewer } from '../viewer.ts';
import { requirePackage } from './create.ts';

/** Lends `use` the list of an upload's problems and a way to read each, as a task with a deadline of its own. */
export async function withCollection<T>(
  core: Core,
  file: NamedFile,
  { binary }: UploadOptions,
  use: (collection: Collection, read: (member: Member) => Promise<ProblemPackage>) => Promise<T>,
): Promise<T> {
  const limits = archiveLimits(core);
  const upload = { file, limits };
  const shared = { testlib: await installedTestlib(core), binary, limits };
  return isolationOf(core).lend('readMember', async (run) => {
    async function read({ path, source, options }: Member): Promise<ProblemPackage> {
      if ('error' in source) throw new InputError(source.error);
      return run(path || file.name, 'readMember', upload, source, blobFolder(core.settings), { ...shared, ...options });
    }
    try {
      const collection = await listCollection(
        (route) => run(route.at(-1)?.path ?? file.name, 'surveyCollection', upload, route),
        limits,
      );
      return await use(collection, read);
    } finally {
      await run(file.name, 'closeCollection');
    }
  });
}

/** Whether an upload is for `importCollection`. A slug that is given with one problem is that problem's. */
export async function isCollection(
  core: Core,
  viewer: Viewer,
  file: NamedFile | undefined,
  { slug }: { slug?: string },
): Promise<boolean> {
  requireOrganiser(viewer);
  requirePackage(file);
  return withCollection(core, file, {}, async (collection) => isMany(collection, slug));
}
