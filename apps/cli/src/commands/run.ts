import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { type BlobStore, cachePath, readBlob, readSourceText, type TestResult, type TestSet } from '@podium/judge';
import type { Command } from 'commander';
import { LocalBests } from '../local/bests.ts';
import { saveBlob } from '../local/files.ts';
import { prepared } from '../local/prepared.ts';
import { ProgressBar } from '../local/progress.ts';
import type { ShownEvaluation, ShownResult } from '../local/result-table.ts';
import { RunReport } from '../local/run-report.ts';
import { parseSeeds, recipeOfSeeds } from '../local/seeds.ts';
import {
  exitStatusOf,
  type ProblemOptions,
  problemCommand,
  type Session,
  warn,
  withSession,
} from '../local/session.ts';
import { readSource } from '../local/source.ts';

interface RunOptions extends ProblemOptions {
  json?: boolean;
  language?: string;
  all?: boolean;
  seeds?: number[];
  pictures?: string;
}

/** Only samples and open tests are drawn, and on one's own machine no test is secret. */
function withAllOpen(testSet: TestSet): TestSet {
  return {
    ...testSet,
    tests: testSet.tests.map((test) => (test.role === 'sample' ? test : { ...test, role: 'open' })),
  };
}

/** Returns the folder, or null if there is no picture. */
async function savePictures(
  { problem, store }: Session,
  results: TestResult[],
  chosen?: string,
): Promise<string | null> {
  if (!results.some(({ picture }) => picture)) return null;
  const folder = chosen ?? cachePath('local', 'pictures', problem.slug);
  if (!chosen) await rm(folder, { recursive: true, force: true });
  for (const { name, picture } of results) if (picture) await saveBlob(store, picture, join(folder, `${name}.svg`));
  return folder;
}

async function withErrors(store: BlobStore, result: TestResult): Promise<ShownResult> {
  return { ...result, errors: result.stderr ? String(await readBlob(store, result.stderr)) : '' };
}

function toJson({ tests, ...summary }: ShownEvaluation, bests: LocalBests, pictures: string | null): object {
  const shown = tests.map(({ name, verdict, score, timeMs, memoryKiB, message, juryMessage, errors }) => {
    return {
      name,
      verdict,
      score,
      timeMs,
      memoryKiB,
      message: message || juryMessage,
      errors,
      best: bests.bestOf(name),
    };
  });
  return { status: 'done', ...summary, tests: shown, pictures };
}

async function run(session: Session, path: string, options: RunOptions): Promise<void> {
  const { recipe } = session.problem;
  const program = await readSource(session, path, options.language);
  const testSet = await prepared(session, options.seeds ? recipeOfSeeds(recipe, options.seeds) : recipe);
  const bests = await LocalBests.load(testSet);
  const report = options.json ? null : new RunReport(testSet, bests);
  const bar = new ProgressBar('Judging');
  let done = 0;
  bar.show(done, testSet.tests.length);
  const onResult = (result: TestResult): void => {
    bar.clear();
    report?.test(result);
    bar.show(++done, testSet.tests.length);
  };
  const evaluation = await session.judge
    .evaluate({
      testSet: options.pictures ? withAllOpen(testSet) : testSet,
      program,
      exhaustive: options.all,
      onResult,
    })
    .finally(() => bar.clear());
  await bests.record(evaluation.tests);
  const pictures = await savePictures(session, evaluation.tests, options.pictures);
  const tests = await Promise.all(evaluation.tests.map((result) => withErrors(session.store, result)));
  const source = await readBlob(session.store, program.files[program.main]);
  const { assumedEncoding, warnings } = await readSourceText(session.store, testSet, program.language, source);
  if (report) report.summary({ ...evaluation, tests });
  else console.log(JSON.stringify({ ...toJson({ ...evaluation, tests }, bests, pictures), assumedEncoding, warnings }));
  warn(warnings);
  if (report && pictures) console.log(`The pictures are in ${pictures}`);
  if (options.pictures && !testSet.jury.visualiser)
    console.error('This problem has no visualiser, so there are no pictures.');
  process.exitCode = exitStatusOf(evaluation.verdict);
}

export function runCommand(program: Command): void {
  problemCommand(program, 'run', 'judge a source file here, with no server')
    .argument('<source>', 'the file to judge')
    .option('--json', 'print the result as JSON')
    .option('-l, --language <id>', "the source's language, if its name does not tell")
    .option('--all', 'run even the tests that can no longer change the score')
    .option('--seeds <range>', 'judge on newly generated tests, such as 1-200', parseSeeds)
    .option('--pictures <dir>', "draw every test's output into this folder")
    .action((problem: string, source: string, options: RunOptions) =>
      withSession(problem, options, (session) => run(session, source, options)),
    );
}
