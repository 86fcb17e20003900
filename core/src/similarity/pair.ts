import { type BlobRef, OUTPUTS } from '@podium/judge';
import type { Span } from '@podium/judge/similarity';
import { z } from 'zod';
import type { Core } from '../core.ts';
import { fromJson } from '../database.ts';
import { isolationOf } from '../isolation/isolation.ts';
import { found, Refusal } from '../refusal.ts';
import type { Viewer } from '../viewer.ts';
import { corpusKeyOf, dialectOf } from './corpus.ts';
import { similarPair } from './list.ts';
import { readReport } from './report.ts';
import { findScope, type SimilaritySubject } from './scope.ts';
import { earlierFirst, pairSide, presentSide, readSides, roundSimilarity, type SideRow } from './sides.ts';

const stretch = z.object({ start: z.number(), end: z.number() }) satisfies z.ZodType<Span>;

export const sourcePair = similarPair.extend({
  submissions: z
    .array(pairSide.extend({ source: z.string().describe('With LF for line ends.') }))
    .describe('In the order of `users`.'),
  parts: z
    .array(z.array(stretch))
    .describe('Each matching part, as a stretch of each source: in UTF-16 units, from `start` to just before `end`.'),
  commonParts: z.array(z.array(stretch)).describe('Those that are starter code, or that many others have too.'),
  provisional: z.boolean().describe('True until the comparison has found out which code is common.'),
});

export type SourcePair = z.infer<typeof sourcePair>;

function requireComparable([first, second]: SideRow[]): void {
  if (first.id === second.id) throw new Refusal('invalid', 'Name two different submissions.');
  if (first.language === OUTPUTS) throw new Refusal('invalid', 'Outputs are not sources, and are not compared.');
  if (corpusKeyOf(first) === corpusKeyOf(second)) return;
  throw new Refusal('invalid', 'Only sources for one problem and in one language can be compared.');
}

export async function getSourcePair(
  core: Core,
  viewer: Viewer,
  subject: SimilaritySubject,
  ids: [number, number],
): Promise<SourcePair> {
  const scope = await findScope(core, viewer, subject);
  const rows = await readSides(core, scope, ids);
  const sides = earlierFirst(ids.map((id) => found(rows.get(id), 'submission')));
  requireComparable(sides);
  const [first] = sides;
  const weights = (await readReport(core, scope)).weights.get(corpusKeyOf(first));
  const paths = await Promise.all(sides.map(({ source }) => core.blobs.path(fromJson<BlobRef>(source))));
  const { texts, similarity, ...parts } = await isolationOf(core).run(
    'The sources',
    'matchFiles',
    paths,
    dialectOf(first.language),
    weights ?? new Map(),
  );
  return {
    users: sides.map(({ user }) => user.name),
    problem: first.problem.slug,
    problemTitle: first.problem.title,
    similarity: roundSimilarity(similarity),
    submissions: sides.map((side, at) => ({ ...presentSide(side), source: texts[at] })),
    ...parts,
    provisional: weights === undefined,
  };
}
