/** Every problem, ready to be searched and put in order. It is the same for all viewers, and checks no rights. */
import { type ListedProblem, loadCatalogue } from '../contests/catalogue.ts';
import { remember } from '../copies.ts';
import type { Core } from '../core.ts';
import { untilAnyChange } from './recent.ts';

export const SORTS = ['oldest', 'newest', 'title', 'entrants'] as const;

export interface IndexEntry {
  problem: ListedProblem;
  /** Its title, slug and source, folded. */
  words: string;
  /** Those and its tags. */
  wordsAndTags: string;
}

interface Index {
  oldest: IndexEntry[];
  /** In the order of the tags. */
  byTag: Map<string, ListedProblem[]>;
}

const ALPHABET = new Intl.Collator('en', { numeric: true });

/** So that a search minds neither case nor the accents of Latin, Greek and Cyrillic letters. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

export function loadIndex(core: Core): Promise<Index> {
  return remember(core, 'catalogue', 'index', async () => {
    const problems = [...(await loadCatalogue(core)).problems.values()];
    const oldest = problems.map((problem): IndexEntry => {
      const words = fold(`${problem.title} ${problem.slug} ${problem.source}`);
      return { problem, words, wordsAndTags: `${words} ${fold(problem.tags.join(' '))}` };
    });
    const tags = [...new Set(problems.flatMap((problem) => problem.tags))].sort(ALPHABET.compare);
    const byTag = new Map(tags.map((tag): [string, ListedProblem[]] => [tag, []]));
    for (const problem of problems) for (const tag of problem.tags) byTag.get(tag)?.push(problem);
    return { oldest, byTag };
  });
}

/** By the rows of the practice boards, counted in one query so that none has to be loaded. A held problem has none. */
async function byEntrants(core: Core, entries: IndexEntry[]): Promise<IndexEntry[]> {
  const boards = await core.db.$queryRaw<{ testSetId: number; rows: number }[]>`
    SELECT "testSetId", count(*)::int AS rows FROM "Cell"
    WHERE "contestId" = 0 AND "entrantId" NOT IN (SELECT id FROM "User" WHERE NOT ranked) GROUP BY "testSetId"`;
  const sizes = new Map<number | null, number>(boards.map(({ testSetId, rows }) => [testSetId, rows]));
  const sizeOf = ({ problem }: IndexEntry): number => (problem.held ? 0 : (sizes.get(problem.publishedTestSetId) ?? 0));
  return entries.toSorted((a, b) => sizeOf(b) - sizeOf(a));
}

/** The older problem comes first in a tie. */
export async function loadInOrder(core: Core, sort: (typeof SORTS)[number]): Promise<IndexEntry[]> {
  const all = async (): Promise<IndexEntry[]> => (await loadIndex(core)).oldest;
  switch (sort) {
    case 'oldest':
      return all();
    case 'newest':
      return remember(core, 'catalogue', 'newest first', async () => (await all()).toReversed());
    case 'title':
      return remember(core, 'catalogue', 'by title', async () =>
        (await all()).toSorted((a, b) => ALPHABET.compare(a.problem.title, b.problem.title)),
      );
    case 'entrants':
      return untilAnyChange(core, 'by entrants', async () => byEntrants(core, await all()));
  }
}
