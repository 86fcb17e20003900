import { readFile } from 'node:fs/promises';
import { BlobError, type BlobRef } from '@podium/judge';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { found } from '../refusal.ts';
import { stateOf, TEST_SET_PARTS, type TEST_SET_STATES } from '../test-sets/stored.ts';
import { managedBy, requireOrganiser, type Viewer } from '../viewer.ts';

const MAX_REPORT_BYTES = 32 << 20;

const line = z.object({
  path: z.string().describe('Where it is in the upload.'),
  slug: z.string().nullable().describe('Null if it failed.'),
  title: z.string().nullable(),
  outcome: z.enum(['added', 'updated', 'unchanged', 'failed']),
  notes: z.array(z.string()).describe('Why it failed, or what was done other than as it was written.'),
});

export const importReport = z.object({
  name: z.string().describe("The upload's."),
  problems: z.array(
    line.extend({
      testSetId: z.number().nullable().describe('The set that has its tests, with the warnings about its package.'),
      hidden: z.boolean(),
    }),
  ),
  contests: z.array(line.extend({ problems: z.array(z.string()).describe('Their slugs, in order.') })),
  warnings: z.array(z.string()),
  ignoredFiles: z.array(z.string()).describe('Those that belong to no problem, and keys of contests.'),
});

export type ImportReport = z.infer<typeof importReport>;
export type ImportedProblem = ImportReport['problems'][number];
export type ImportedContest = ImportReport['contests'][number];

export interface ImportedSet {
  state: (typeof TEST_SET_STATES)[number];
  error: string | null;
  warnings: number;
}

/** For a page to show. Nothing refers to the file, so the next collection of files removes it. */
export function keepImportReport(core: Core, report: ImportReport): Promise<BlobRef> {
  return core.blobs.put(JSON.stringify(report));
}

async function readReport(core: Core, blob: BlobRef): Promise<ImportReport | undefined> {
  if (blob.size > MAX_REPORT_BYTES) return undefined;
  try {
    return importReport.safeParse(JSON.parse(await readFile(await core.blobs.path(blob), 'utf8'))).data;
  } catch (error) {
    if (error instanceof BlobError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** A report that was kept, and how its test sets stand now, by id. */
export async function getImportReport(
  core: Core,
  viewer: Viewer,
  blob: BlobRef,
): Promise<{ report: ImportReport; sets: Map<number, ImportedSet> }> {
  const problem = managedBy(requireOrganiser(viewer));
  const report = found(await readReport(core, blob), 'import');
  const ids = report.problems.flatMap(({ testSetId }) => testSetId ?? []);
  const rows = await core.db.testSet.findMany({ where: { id: { in: ids }, problem }, ...TEST_SET_PARTS });
  const sets = new Map(
    rows.map((set) => [set.id, { state: stateOf(set), error: set.error, warnings: set.warnings.length }]),
  );
  return { report, sets };
}
