import { createReadStream } from 'node:fs';
import type { BlobRef, NamedFile } from '@podium/judge';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { Refusal } from '../refusal.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';

export const TESTLIB = 'testlib.h';

/** The header that packages use when they lack their own. */
export async function installedTestlib(core: Core): Promise<BlobRef | undefined> {
  const file = await core.db.installedFile.findUnique({ where: { name: TESTLIB } });
  return file ? fromJson<BlobRef>(file.blob) : undefined;
}

/** Problems that are already imported keep the copy that they were imported with. */
export async function installTestlib(core: Core, viewer: Viewer, file: NamedFile | undefined): Promise<void> {
  const admin = requireAdmin(viewer);
  if (!file) throw new Refusal('invalid', 'No file was sent.');
  if (!(await isolationOf(core).run(file.name, 'searchSource', file.path, /registerTestlibCmd/))) {
    throw new Refusal('invalid', `${file.name} is not testlib.h: it does not define registerTestlibCmd.`);
  }
  const blob = { ...(await core.blobs.put(createReadStream(file.path))) };
  await core.db.installedFile.upsert({ where: { name: TESTLIB }, create: { name: TESTLIB, blob }, update: { blob } });
  await recordAction(core.db, admin, 'installed a file', TESTLIB);
}
