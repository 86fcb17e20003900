import type { Match } from '@podium/judge/similarity/match';
import { z } from 'zod';
import { loadCatalogue } from '../contests/catalogue.ts';
import type { Core } from '../core.ts';
import { pageOf, pageQuery } from '../paging.ts';
import type { Viewer } from '../viewer.ts';
import { WEAKEST_SIMILARITY } from './compare.ts';
import type { Omission } from './corpus.ts';
import { readReport } from './report.ts';
import { findScope, type Scope, type SimilaritySubject } from './scope.ts';
import { earlierFirst, pairSide, presentSide, readSides, roundSimilarity } from './sides.ts';

export const USUAL_SIMILARITY = 0.4;

export const similarityQuery = pageQuery.extend({
  least: z.coerce
    .number()
    .min(WEAKEST_SIMILARITY)
    .max(1)
    .default(USUAL_SIMILARITY)
    .describe('The least similarity that is listed.'),
});

export const similarPair = z.object({
  users: z.array(z.string()).describe('The two authors. The first submitted first.'),
  problem: z.string().describe('Its slug.'),
  problemTitle: z.string(),
  similarity: z.number().describe('From 0 to 1. It is a lead for a person, never a verdict.'),
  submissions: z.array(pairSide).describe("The most similar two of the authors' submissions, in the order of `users`."),
});

export type SimilarPair = z.infer<typeof similarPair>;

export const similarityList = pageOf(similarPair).extend({
  working: z
    .object({ done: z.number(), total: z.number() })
    .nullable()
    .describe('Null when the list is up to date. Until then, how many sources have been read: ask again.'),
  sources: z.number().describe('How many different sources are compared.'),
  weaker: z.number().describe(`How many more pairs are below \`least\`, down to ${WEAKEST_SIMILARITY}.`),
  skipped: z
    .array(z.object({ problem: z.string(), submissions: z.array(z.number()), reason: z.string() }))
    .describe('What was left out, and why.'),
});

export type SimilarityList = z.infer<typeof similarityList>;

async function presentMatches(core: Core, scope: Scope, matches: Match[]): Promise<SimilarPair[]> {
  const ids = matches.flatMap(({ sources }) => sources);
  const rows = await readSides(core, scope, ids);
  return matches.flatMap(({ sources, similarity }) => {
    const sides = earlierFirst(sources.flatMap((id) => rows.get(id) ?? []));
    if (sides.length < 2) return [];
    return {
      users: sides.map(({ user }) => user.name),
      problem: sides[0].problem.slug,
      problemTitle: sides[0].problem.title,
      similarity: roundSimilarity(similarity),
      submissions: sides.map(presentSide),
    };
  });
}

/** One entry for each problem and reason. */
async function presentOmissions(core: Core, omissions: Omission[]): Promise<SimilarityList['skipped']> {
  const { problemsById } = await loadCatalogue(core);
  return [...Map.groupBy(omissions, ({ problemId, reason }) => `${problemId} ${reason}`).values()].map((alike) => ({
    problem: problemsById.get(alike[0].problemId)?.slug ?? '',
    submissions: alike.flatMap(({ submissions }) => submissions),
    reason: alike[0].reason,
  }));
}

export async function listSimilarSources(
  core: Core,
  viewer: Viewer,
  subject: SimilaritySubject,
  { cursor = 0, limit, least }: z.infer<typeof similarityQuery>,
): Promise<SimilarityList> {
  const scope = await findScope(core, viewer, subject);
  const { matches, omissions, compared, progress } = await readReport(core, scope);
  const listed = matches.filter(({ similarity }) => roundSimilarity(similarity) >= least);
  const end = cursor + limit;
  return {
    items: await presentMatches(core, scope, listed.slice(cursor, end)),
    next: end < listed.length ? String(end) : null,
    working: progress,
    sources: compared,
    weaker: matches.length - listed.length,
    skipped: await presentOmissions(core, omissions),
  };
}
