import type { Readable } from 'node:stream';
import { zipFiles } from '@podium/judge';
import type { Core } from '../core.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { findManagedProblem, jointBoardOf, publishedSetOf } from '../test-sets/owner.ts';
import type { Viewer } from '../viewer.ts';
import { loadStatement } from './statements.ts';

/** A zip of the problem with its published test set, in the ICPC format. */
export async function exportProblem(core: Core, viewer: Viewer, slug: string): Promise<Readable> {
  const { problem } = await findManagedProblem(core.db, viewer, slug);
  const { id, title, source, tags } = problem;
  const testSet = await loadDefinition(core, publishedSetOf(problem));
  const exported = {
    slug,
    title,
    source,
    tags,
    editorial: (await core.db.editorial.findUnique({ where: { problemId: id } }))?.text,
    jointBoard: jointBoardOf(problem),
    statement: await loadStatement(core.db, id),
    testSet,
  };
  return zipFiles(await isolationOf(core).run(`The problem ${slug}`, 'exportedFiles', exported), core.blobs);
}
