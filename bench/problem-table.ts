/** `npm run problem-table [-- SLUG...]` measures the built-in problems, and rewrites their rows in docs/problems.md. */
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import {
  builtInPackages,
  Exact,
  inParallel,
  installPath,
  type JurySolution,
  type Score,
  summarise,
  type TestResult,
  type TestSet,
} from '@podium/judge';
import { prepared } from '../apps/cli/src/local/prepared.ts';
import { type Session, withSession } from '../apps/cli/src/local/session.ts';
import { Reader } from '../checkers/kit/index.ts';

const PAGE = installPath('docs', 'problems.md');
const TABLE = /(?<=\| Slowest check \|\n\|[-:|]+\n)(\|.*\n)*/;
const SHOWN_DECIMALS = 2;

type Measured = Pick<TestResult, 'name' | 'verdict' | 'score' | 'timeMs'> & { checkMs: number };

/** Runs and checks in two steps, where judging takes one, so that the checker can be timed alone. */
function measure({ judge }: Session, testSet: TestSet, { name, program }: JurySolution): Promise<Measured[]> {
  return inParallel(testSet.tests, judge.slots, async (test) => {
    const run = await judge.run({ program, input: test.input, io: testSet.io, limits: testSet.limits });
    const started = performance.now();
    const { verdict, score, message } = await judge.check({ testSet, test, output: run.output });
    if (run.verdict !== 'AC' || verdict !== 'AC')
      throw new Error(`${name} fails ${test.name}: ${run.message} ${message}`);
    return { name: test.name, verdict, score, timeMs: run.timeMs, checkMs: performance.now() - started };
  });
}

/** The score of a solution that met the problem's bound on every test. */
async function boundOf({ problem, store }: Session, testSet: TestSet): Promise<Score | null> {
  const path = installPath('checkers', problem.slug, 'bound.ts');
  if (!existsSync(path)) return null;
  const bound: (input: Reader) => number = (await import(path)).default;
  const results = await inParallel(testSet.tests, 1, async ({ name, input }) => {
    const descriptor = openSync(await store.path(input), 'r');
    const score = new Exact(bound(new Reader(descriptor))).toFixed();
    closeSync(descriptor);
    return { name, verdict: 'AC' as const, score };
  });
  return summarise(testSet, results).score;
}

function show(score: Score | null): string {
  return score === null ? '' : Number(score).toLocaleString('en', { maximumFractionDigits: SHOWN_DECIMALS });
}

async function rowOf(session: Session): Promise<string> {
  const testSet = await prepared(session);
  const { jury, scoring, limits } = testSet;
  const [reference] = jury.solutions.filter(({ name }) => name === jury.reference);
  const baseline = jury.solutions.find(({ name }) => name.startsWith('accepted/baseline.'));
  const ofReference = await measure(session, testSet, reference);
  const ofBaseline = baseline ? await measure(session, testSet, baseline) : [];
  const slowest = (results: Measured[], figure: 'timeMs' | 'checkMs'): string =>
    (Math.max(...results.map((result) => result[figure])) / 1000).toFixed(2);
  const cells = [
    `\`${session.problem.slug}\``,
    scoring.kind === 'exact' ? 'exact' : scoring.objective,
    show(summarise(testSet, ofReference).score),
    baseline ? show(summarise(testSet, ofBaseline).score) : '',
    show(await boundOf(session, testSet)),
    `${slowest(ofReference, 'timeMs')} of ${limits.timeMs / 1000} s`,
    `${slowest([...ofReference, ...ofBaseline], 'checkMs')} s`,
  ];
  return `| ${cells.join(' | ')} |\n`;
}

const slugs = process.argv.length > 2 ? process.argv.slice(2) : (await builtInPackages()).map(({ slug }) => slug);
for (const slug of slugs) {
  await withSession(slug, {}, async (session) => {
    const row = await rowOf(session);
    process.stdout.write(row);
    const withRow = (table: string): string =>
      [...table.split(/(?<=\n)/).filter((old) => !old.startsWith(`| \`${slug}\` `)), row].sort().join('');
    writeFileSync(PAGE, readFileSync(PAGE, 'utf8').replace(TABLE, withRow));
  });
}
