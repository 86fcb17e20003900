/** Where each problem of a collection goes, so that neither a slug that is taken nor a second import loses anything. */
import { isDeepStrictEqual } from 'node:util';
import type { ProblemPackage } from '@podium/judge';
import { recordAction } from '../audit.ts';
import type { Core } from '../core.ts';
import { notify } from '../events.ts';
import { storable, storableJson } from '../fields.ts';
import { saveDraft } from '../test-sets/revise.ts';
import { type Account, managedBy } from '../viewer.ts';
import { describeAgain, describedBy } from './add.ts';
import { saveProblem } from './create.ts';
import type { ImportedProblem } from './import-report.ts';

/** So that hundreds of problems keep no contestant's submission waiting. */
const LANE = 'rejudge';

type Placed = Omit<ImportedProblem, 'path' | 'title'> & { slug: string };

export interface Placing {
  /** The upload's name and the problem's path in it. */
  origin: string;
  hidden: boolean;
  replaceStatements: boolean;
  /** The slugs that earlier problems of the same upload have. */
  claimed: ReadonlySet<string>;
}

/** The problem on the site that a package is a version of. */
interface Twin {
  id: number;
  slug: string;
  hidden: boolean;
  publishedTestSetId: number | null;
  /** Its newest set that was made from the same tests, limits and programs. */
  sameSet?: { id: number; error: string | null };
  sameWords: boolean;
  /** Whether it has whatever tags and editorial the package has. */
  sameHints: boolean;
}

/** The first of `wanted`, `wanted-2`, `wanted-3` and so on that is not taken. */
export function freeSlug(wanted: string, taken: { slug: string }[]): string {
  const slugs = new Set(taken.map(({ slug }) => slug));
  let slug = wanted;
  for (let number = 2; slugs.has(slug); number++) slug = `${wanted}-${number}`;
  return slug;
}

export function isNumberedSlug(slug: string, wanted: string): boolean {
  return slug.startsWith(wanted) && /^(-\d+)?$/.test(slug.slice(wanted.length));
}

/**
 * A slug such as `a` proves nothing, so two more things must agree: the tests with the title or the origin, or the
 * title with the origin or the statement. Within one upload, only problems that agree in everything are one.
 */
async function findTwin(
  { db }: Core,
  manager: Account,
  problem: ProblemPackage,
  placing: Placing,
): Promise<Twin | null> {
  const { title, source, statement, tags } = describedBy(problem);
  const origin = storable(placing.origin);
  const candidates = await db.problem.findMany({
    where: {
      slug: { startsWith: problem.slug },
      ...managedBy(manager),
      builtInDigest: null,
      OR: [{ title }, { testSets: { some: { origin } } }],
    },
    include: { editorial: true, testSets: { select: { origin: true } } },
    orderBy: { id: 'asc' },
  });
  const twins: Twin[] = [];
  for (const old of candidates.filter(({ slug }) => isNumberedSlug(slug, problem.slug))) {
    const [sameSet] = await db.testSet.findMany({
      where: { problemId: old.id, recipe: { equals: storableJson(problem.recipe) } },
      select: { id: true, error: true },
      orderBy: { id: 'desc' },
    });
    const sameStatement = isDeepStrictEqual(old.statement, statement);
    const sameWords = sameStatement && old.title === title && old.source === source;
    const sameOrigin = old.testSets.some((set) => set.origin === origin);
    const isEdited = old.title === title && (sameOrigin || (sameStatement && hasContent(problem)));
    const isTwin = placing.claimed.has(old.slug) ? sameSet && sameWords : sameSet || isEdited;
    const sameEditorial = !problem.editorial || storable(problem.editorial) === old.editorial?.text;
    const sameHints = sameEditorial && (!tags || isDeepStrictEqual(tags, old.tags));
    if (isTwin) twins.push({ ...old, sameSet, sameWords, sameHints });
  }
  return twins.find(({ sameSet }) => sameSet) ?? twins.at(0) ?? null;
}

function hasContent({ statement }: ProblemPackage): boolean {
  return statement.text.trim() !== '' || Object.keys(statement.files).length > 0;
}

async function addNew(core: Core, manager: Account, problem: ProblemPackage, placing: Placing): Promise<Placed> {
  const { origin, hidden } = placing;
  const taken = await core.db.problem.findMany({
    where: { slug: { startsWith: problem.slug } },
    select: { slug: true },
  });
  const slug = freeSlug(problem.slug, taken);
  const { testSetId } = await saveProblem(core, manager, 'imported a problem', problem, {
    slug,
    hidden,
    origin,
    lane: LANE,
  });
  const notes = slug === problem.slug ? [] : [`Another problem has the slug ${problem.slug}.`];
  return { outcome: 'added', slug, testSetId, hidden, notes };
}

/** Tests that differ become a draft. A set that failed is tried again, since the site may have gained what it lacked. */
async function updateTests(
  core: Core,
  manager: Account,
  problem: ProblemPackage,
  twin: Twin,
  origin: string,
): Promise<{ id: number; note?: string }> {
  if (twin.sameSet?.error === null) return { id: twin.sameSet.id };
  const { recipe, warnings, ignored: ignoredFiles } = problem;
  const publishWhenReady = twin.publishedTestSetId === null;
  const draft = { origin, recipe, warnings, ignoredFiles, publishWhenReady, lane: LANE } as const;
  const { id } = await saveDraft(core, manager, twin.id, 'imported a package again', draft);
  const note = publishWhenReady
    ? 'It had no published tests, so these are published once they are ready.'
    : 'Its tests, limits or programs differ, and are a draft until you publish them.';
  return { id, note };
}

async function update(
  core: Core,
  manager: Account,
  problem: ProblemPackage,
  twin: Twin,
  placing: Placing,
): Promise<Placed> {
  const { id, slug, hidden, sameWords, sameHints } = twin;
  const tests = await updateTests(core, manager, problem, twin, placing.origin);
  const notes = tests.note ? [tests.note] : [];
  const replaces = !(sameWords && sameHints) && placing.replaceStatements;
  if (replaces) {
    await describeAgain(core.db, id, problem);
    await recordAction(core.db, manager, 'edited a problem', slug);
    await notify(core.db, `problem:${id}`);
    notes.push(sameWords ? 'Its tags and editorial are replaced.' : 'Its title and statement are replaced.');
  } else if (!sameWords) {
    notes.push("Its title or statement differs from the site's, which is kept unless you ask to replace statements.");
  } else if (!sameHints) {
    notes.push("Its tags or editorial differ from the site's, which are kept unless you ask to replace statements.");
  }
  if (placing.claimed.has(slug)) notes.push('An earlier problem of this import is the same.');
  else if (placing.hidden && !hidden) notes.push('It was public already, and has not been hidden.');
  return { outcome: tests.note || replaces ? 'updated' : 'unchanged', slug, testSetId: tests.id, hidden, notes };
}

export async function placeProblem(
  core: Core,
  manager: Account,
  problem: ProblemPackage,
  placing: Placing,
): Promise<Placed> {
  const twin = await findTwin(core, manager, problem, placing);
  return twin ? update(core, manager, problem, twin, placing) : addNew(core, manager, problem, placing);
}
