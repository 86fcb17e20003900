import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { builtInPackages, type ProblemPackage, readPackage } from '@podium/judge';
import type { Core } from '../core.ts';
import { type Database, inTransaction } from '../database.ts';
import type { QueuedWork } from '../jobs.ts';
import { lock } from '../locks.ts';
import { addDraft } from '../test-sets/drafts.ts';
import { addProblem } from './add.ts';

interface BuiltIn {
  slug: string;
  digest: string;
  problem: ProblemPackage;
}

/** The line of problem.yaml that has the tags. */
const KEYWORDS = /^keywords:.*\n/m;

/** The digest of all but the tags, then a space and the tags. So new tags do not make a new test set. */
async function digestFolder(folder: string): Promise<string> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map(({ parentPath, name }) => join(parentPath, name));
  const hash = createHash('sha256');
  const settings = await readFile(join(folder, 'problem.yaml'), 'utf8');
  for (const path of paths.sort()) {
    const name = relative(folder, path);
    hash.update(`${name}\0`).update(name === 'problem.yaml' ? settings.replace(KEYWORDS, '') : await readFile(path));
  }
  return `${hash.digest('base64url')} ${KEYWORDS.exec(settings)?.[0] ?? ''}`.trim();
}

function withoutTags(digest: string): string {
  return digest.split(' ')[0];
}

/** Nothing tells a test's size before it is made, but problems with large tests allow more time for them. */
function likelyCost({ problem: { recipe } }: BuiltIn): number {
  return Math.round((recipe.limits.timeMs ** 2 / 1e6) * recipe.tests.length);
}

async function store(transaction: Database, builtIn: BuiltIn): Promise<QueuedWork[]> {
  const { slug, digest, problem } = builtIn;
  await lock(transaction, { builtInProblems: 0 });
  const draft = { origin: 'Built-in package', lane: 'setup', priority: 1 + likelyCost(builtIn) } as const;
  const known = await transaction.problem.findUnique({ where: { slug }, omit: { statement: true } });
  if (!known) return [await addProblem(transaction, problem, { slug, builtInDigest: digest, ...draft })];
  if (known.builtInDigest === null || known.builtInDigest === digest) return [];
  await lock(transaction, { problem: known.id });
  const tags = known.tags.length > 0 ? undefined : problem.tags;
  await transaction.problem.update({ where: { id: known.id }, data: { builtInDigest: digest, tags } });
  if (withoutTags(known.builtInDigest) === withoutTags(digest)) return [];
  const publishWhenReady = known.publishedTestSetId === null;
  return [await addDraft(transaction, known.id, { ...draft, recipe: problem.recipe, publishWhenReady })];
}

/**
 * Adds the built-in problems that the site lacks, small ones first; workers then make their tests. A package that a
 * newer Podium has changed arrives as a draft, so an upgrade rejudges nothing. `only` names the slugs to load.
 */
export async function loadBuiltInProblems(core: Core, only?: string[]): Promise<void> {
  const known = await core.db.problem.findMany({ select: { slug: true, builtInDigest: true } });
  const digests = new Map(known.map(({ slug, builtInDigest }) => [slug, builtInDigest]));
  const wanted = (await builtInPackages()).filter(({ slug }) => only?.includes(slug) ?? true);
  const reading = wanted.map(async ({ slug, path }): Promise<BuiltIn[]> => {
    const digest = await digestFolder(path);
    // A null digest means that an admin's own problem has the slug.
    if (digests.get(slug) === null || digests.get(slug) === digest) return [];
    return [{ slug, digest, problem: await readPackage(path, core.blobs) }];
  });
  const changed = (await Promise.all(reading)).flat().sort((a, b) => likelyCost(a) - likelyCost(b));
  for (const builtIn of changed) {
    await core.queue.send(await inTransaction(core.db, (transaction) => store(transaction, builtIn)));
  }
}
