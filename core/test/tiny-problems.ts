import type { Scoring, TestRole, TestSet } from '@podium/judge';
import { inTransaction } from '../src/database.ts';
import { type Core, finishPreparation, takeClaim } from '../src/index.ts';
import { addProblem } from '../src/problems/add.ts';
import { addDraft } from '../src/test-sets/drafts.ts';

export interface TinyTest {
  input: string;
  answer?: string;
  role?: TestRole;
}

/** Accepts any whole number, which is its score. */
const SCORE_CHECKER = `
const { readFileSync, writeFileSync } = require('node:fs');
const output = readFileSync(0, 'utf8').trim();
const legal = /^\\d+$/.test(output);
if (legal) writeFileSync(process.argv[4] + 'score.txt', output);
else writeFileSync(process.argv[4] + 'teammessage.txt', 'not a number: ' + output.slice(0, 20));
process.exit(legal ? 42 : 43);
`;

/** Solves {@link sumTests}. */
export const SUM_IN_C =
  '#include <stdio.h>\nint main(void) { long a, b; scanf("%ld %ld", &a, &b); printf("%ld\\n", a + b); }\n';

/** One sample, then `count` secret tests of a + b. The k-th has a = k. */
export function sumTests(count = 4): TinyTest[] {
  const secret = Array.from({ length: count }, (_, index) => ({
    input: `${index + 1} 100\n`,
    answer: `${index + 101}\n`,
  }));
  return [{ input: '0 3\n', answer: '3\n', role: 'sample' }, ...secret];
}

/** Tests are named `sample/1`, `1`, `2`... An exact set shares 100 points; a challenge scores the number printed. */
export async function tinyTestSet(core: Core, tests: TinyTest[], rules: Partial<Scoring> = {}): Promise<TestSet> {
  const scoring: Scoring = {
    kind: 'exact',
    objective: 'max',
    ranking: 'total',
    onFailure: 'reject',
    weight: '1',
    ...rules,
  };
  const exact = scoring.kind === 'exact';
  const samples = tests.filter(({ role }) => role === 'sample');
  const secret = tests.filter(({ role }) => role !== 'sample');
  const store = async ({ input, answer = '', role = 'final' }: TinyTest, name: string, points: number) => ({
    name,
    role,
    input: await core.blobs.put(input),
    answer: await core.blobs.put(answer),
    points: exact ? String(points) : null,
  });
  const program = {
    language: 'javascript',
    main: 'check.js',
    files: { 'check.js': await core.blobs.put(SCORE_CHECKER) },
  };
  return {
    format: 1,
    limits: {
      timeMs: 1000,
      memoryMiB: 256,
      outputMiB: 8,
      sourceBytes: 50_000,
      compileTimeMs: 60_000,
      juryTimeMs: 10_000,
      juryMemoryMiB: 512,
    },
    io: null,
    checker: exact
      ? { kind: 'tokens' }
      : { kind: 'programs', checkers: [{ program, convention: 'kattis', scale: 'raw' }] },
    scoring,
    tests: await Promise.all([
      ...samples.map((test, index) => store(test, `sample/${index + 1}`, 0)),
      ...secret.map((test, index) => store(test, String(index + 1), 100 / secret.length)),
    ]),
    root: {
      name: 'secret',
      members: secret.map((_, index) => String(index + 1)),
      aggregate: 'sum',
      points: exact ? '100' : null,
      stopOnFailure: false,
      requires: [],
    },
    languages: null,
    jury: { validators: [], solutions: [], reference: null, needsAnswers: exact, generator: null, visualiser: null },
  };
}

/** In the lane of no worker, so that none takes it first. */
const BY_HAND = { origin: 'A test', lane: 'by-hand' as never };

async function markPrepared(core: Core, id: number, testSet: TestSet): Promise<number> {
  const claim = await takeClaim(core, { kind: 'TestSet', id });
  if (!claim) throw new Error('The draft has been taken already.');
  await finishPreparation(core, claim, { testSet, warnings: [] });
  return id;
}

/** A published problem, with no worker needed. Returns the id of its test set. */
export async function addTinyProblem(
  core: Core,
  slug: string,
  testSet: TestSet,
  text = 'Add two numbers.',
): Promise<number> {
  const statement = { format: 'markdown', text, files: {} } as const;
  const problem = {
    slug,
    title: `Problem ${slug}`,
    source: '',
    statement,
    jointBoard: null,
    recipe: testSet,
    warnings: [],
    ignored: [],
  };
  const { id } = await inTransaction(core.db, (transaction) => addProblem(transaction, problem, { slug, ...BY_HAND }));
  return markPrepared(core, id, testSet);
}

/** A prepared draft, with no worker needed. Returns its id. */
export async function addTinyDraft(core: Core, slug: string, testSet: TestSet): Promise<number> {
  const problem = await core.db.problem.findUniqueOrThrow({ where: { slug } });
  const { id } = await inTransaction(core.db, (transaction) =>
    addDraft(transaction, problem.id, { recipe: testSet, ...BY_HAND }),
  );
  return markPrepared(core, id, testSet);
}
