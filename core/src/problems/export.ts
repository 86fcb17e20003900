import type { Readable } from 'node:stream';
import { zipFiles } from '@podium/judge';
import type { Core } from '../core.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { requireAdmin, type Viewer } from '../viewer.ts';
import { findProblem, publishedSetOf } from './access.ts';
import { loadStatement } from './statements.ts';

/** A zip of the problem with its published test set, in the ICPC format. */
export async function exportProblem(core: Core, viewer: Viewer, slug: string): Promise<Readable> {
  const problem = await findProblem(core, requireAdmin(viewer), slug);
  const { id, title, source, jointBoard } = problem;
  const testSet = await loadDefinition(core, publishedSetOf(problem));
  const exported = { slug, title, source, jointBoard, statement: await loadStatement(core.db, id), testSet };
  return zipFiles(await core.isolation.run(`The problem ${slug}`, 'exportedFiles', exported), core.blobs);
}
