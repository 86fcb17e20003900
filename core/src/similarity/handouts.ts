/** What a problem gives to everyone, and so proves nothing about a source that contains it. */
import { type BlobRef, type Harness, LANGUAGES, versionsOf } from '@podium/judge';
import type { Handouts } from '@podium/judge/similarity';
import { loadCatalogue } from '../contests/catalogue.ts';
import type { Core } from '../core.ts';
import { loadDefinition } from '../test-sets/definition.ts';
import { recallStatement } from '../views/statement.ts';
import { type Corpus, dialectOf } from './corpus.ts';

export interface StoredHandouts extends Omit<Handouts, 'files'> {
  files: [name: string, blob: BlobRef][];
}

/** Its public form, and the skeleton that it may hold under the solution's name. The rest is the jury's secret. */
function publicFilesOf({ files, solutionName, public: open }: Harness): StoredHandouts['files'] {
  const around = [open?.before, open?.after].filter((blob) => blob !== undefined);
  return [
    ...Object.entries(files).filter(([name]) => name === solutionName),
    ...Object.entries(open?.files ?? {}),
    ...around.map((blob): [string, BlobRef] => ['the public harness', blob]),
  ];
}

export async function handoutsFor(core: Core, { problemId, dialect }: Corpus): Promise<StoredHandouts> {
  const statements = versionsOf(await recallStatement(core, problemId));
  const testSetId = (await loadCatalogue(core)).problemsById.get(problemId)?.publishedTestSetId;
  const harnesses = testSetId ? (await loadDefinition(core, testSetId)).harnesses : undefined;
  const files = [
    ...statements.flatMap((statement) => Object.entries(statement.files)),
    ...Object.values(harnesses ?? {}).flatMap(publicFilesOf),
  ];
  return {
    sources: LANGUAGES.filter(({ id }) => dialectOf(id).syntax === dialect.syntax).map(({ starter }) => starter),
    documents: statements.map(({ format, text }) => ({ format, text })),
    files: [...new Map(files.map((file) => [file[1].sha256, file])).values()],
  };
}
