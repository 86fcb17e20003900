import { posix } from 'node:path';
import type { FileTree } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import type { Score } from '../../model/score.ts';
import type { Checker, Group, Jury } from '../../model/test-set.ts';
import { COMPARISONS } from '../checkers.ts';
import {
  DEFAULT_LIMITS,
  emptyJury,
  exactScoring,
  GENEROUS_OUTPUT_MIB,
  makeGroup,
  ROOT_NAME,
  sumRoot,
} from '../defaults.ts';
import { chooseReference, expecting } from '../expectations.ts';
import { isRunnable, programsIn, readProgram, readRunnable } from '../programs.ts';
import { unsupported } from '../settings.ts';
import type { FoundProblem, FoundTest, PackageFormat, PackageSource } from '../source.ts';
import { type CmsScoring, codenameOf, GEN, scoringOfGen, statedScoring, sumScoring, TASK_YAML } from './scoring.ts';
import { readCmsStatement } from './statement.ts';
import { readTask, type Task } from './task-yaml.ts';

const CHECKERS = ['check/checker', 'cor/correttore'];

function refuseUnsupported(tree: FileTree, task: Task): void {
  if (task.output_only || task.output_only_testcases || task.output_optional_testcases)
    throw unsupported('output-only tasks', TASK_YAML);
  const manager = tree.paths().find((path) => /^(check|cor)\/manager(\.\w+)?$/.test(path));
  if (manager) throw unsupported('communication tasks', manager);
  const grader = tree.paths().find((path) => /^sol\/(grader|stub)\.\w+$/.test(path));
  if (grader) throw unsupported('graders that are compiled with each submission', grader);
}

async function readScoring({ tree, unused }: PackageSource, task: Task): Promise<CmsScoring> {
  const { score_type: type, score_type_parameters: parameters, n_input: count, total_value: total } = task;
  if (count !== undefined && count > tree.files.size)
    throw new InputError(`${TASK_YAML}: n_input is ${count}, but input/ has fewer files.`);
  if (type && parameters !== undefined && count !== undefined) return statedScoring(type, parameters, count);
  const reason = 'score_type, score_type_parameters and n_input count only together';
  unused.keys(TASK_YAML, task, ['score_type', 'score_type_parameters'], reason);
  if (tree.has(GEN)) return scoringOfGen(await tree.text(GEN), total, unused);
  if (count === undefined) throw new InputError(`${TASK_YAML} has no n_input, and there is no ${GEN}.`);
  return sumScoring(count, total);
}

/** Keys that restate what the tests add up to have no effect, which matters where they differ. */
function noteTotals({ unused }: PackageSource, task: Task, tests: FoundTest[], { points }: Group): void {
  const count = new Set(tests.map(({ origin }) => origin?.input)).size;
  if (task.n_input !== count) unused.keys(TASK_YAML, task, ['n_input'], `the scoring has ${count} tests`);
  if (task.total_value !== points) unused.keys(TASK_YAML, task, ['total_value'], `the tests are worth ${points}`);
}

/** Whether a test is among those that a text such as `all` or `0, 1, 4-6` lists. */
function listedIn(text: string): (test: number) => boolean {
  const ranges = [...text.matchAll(/(\d+)(?:\s*(?:[-–]|\.\.)\s*(\d+))?/g)];
  return (test: number): boolean =>
    text.trim().toLowerCase() === 'all' ||
    ranges.some(([, first, last = first]) => test >= Number(first) && test <= Number(last));
}

/** A public test of CMS shows its result during the contest, and never its data: that is a provisional one here. */
function readTests(tree: FileTree, task: Task, scoring: CmsScoring): { tests: FoundTest[]; root: Group } {
  const isPublic = listedIn(task.public_testcases);
  const testOf = (number: number, prefix: string, points: Score): FoundTest => {
    const [input, answer] = [`input/input${number}.txt`, `output/output${number}.txt`];
    if (!tree.has(input)) throw new InputError(`${input} is missing. Generate the task's tests before importing it.`);
    const role = isPublic(number) ? 'provisional' : 'final';
    return {
      name: prefix + codenameOf(number),
      role,
      points,
      origin: { input, answer: tree.has(answer) ? answer : null },
    };
  };
  if (scoring.aggregate === 'sum') {
    const tests = Array.from({ length: scoring.count }, (_, number) => testOf(number, '', scoring.each));
    return {
      tests,
      root: makeGroup(
        ROOT_NAME,
        'sum',
        scoring.total,
        tests.map(({ name }) => name),
      ),
    };
  }
  const tests: FoundTest[] = [];
  const groups = scoring.subtasks.map((subtask, index) => {
    const name = `subtask${index + 1}`;
    if (subtask.tests.length === 0) throw new InputError(`Subtask ${index + 1} has no tests.`);
    const members = subtask.tests.map((number) => testOf(number, `${name}/`, subtask.points));
    tests.push(...members);
    return makeGroup(
      name,
      scoring.aggregate,
      subtask.points,
      members.map((test) => test.name),
    );
  });
  return { tests, root: sumRoot(groups) };
}

/** From its source where that is there, since the binary may be for another machine. */
async function readChecker(source: PackageSource): Promise<Checker> {
  const { tree } = source;
  const paths = [...programsIn(source, 'check'), ...programsIn(source, 'cor')];
  const sourceFile = paths.find((path) => CHECKERS.includes(path.replace(/\.[^./]+$/, '')));
  const prebuilt = CHECKERS.find((path) => tree.has(path));
  let program = sourceFile ? await (prebuilt ? readProgram : readRunnable)(source, sourceFile) : null;
  if (prebuilt && !(program && isRunnable(program))) {
    const isPython = /^#![^\n]*python/.test((await tree.bytes(prebuilt)).toString('latin1', 0, 100));
    program = await readProgram(source, prebuilt, { language: isPython ? 'python' : 'binary' });
  }
  return program
    ? { kind: 'programs', checkers: [{ program, convention: 'cms', scale: 'fraction' }] }
    : COMPARISONS.words;
}

/** Only the main solution has an expected result in this format. */
async function readJury(source: PackageSource): Promise<Jury> {
  const jury = emptyJury();
  for (const path of programsIn(source, 'sol').filter((one) => /^sol\/(solution|soluzione)\.\w+$/.test(one))) {
    const program = await readProgram(source, path);
    jury.solutions.push({ name: posix.basename(path), program, expected: 'accepted', ...expecting(['AC']) });
  }
  return { ...jury, reference: chooseReference(jury.solutions) };
}

async function read(source: PackageSource): Promise<FoundProblem> {
  const { tree } = source;
  const task = await readTask(source);
  refuseUnsupported(tree, task);
  const { tests, root } = readTests(tree, task, await readScoring(source, task));
  noteTotals(source, task, tests, root);
  const statement = await readCmsStatement(source, task.primary_language);
  const jury = await readJury(source);
  const [input, output] = [task.infile || null, task.outfile || null];
  return {
    slug: task.name ?? source.name,
    title: task.title ?? task.name ?? source.name,
    source: '',
    statement,
    recipe: {
      limits: {
        ...DEFAULT_LIMITS,
        timeMs: task.time_limit ?? DEFAULT_LIMITS.juryTimeMs,
        memoryMiB: task.memory_limit,
        outputMiB: GENEROUS_OUTPUT_MIB,
      },
      io: input || output ? { input, output, standardStreams: false } : null,
      checker: await readChecker(source),
      scoring: exactScoring(),
      tests,
      root,
      languages: null,
      jury,
      ...(!task.time_limit && {
        timing: { multiplier: 2, resolutionMs: 1000, solutions: jury.solutions.map(({ name }) => name) },
      }),
    },
  };
}

export const cms: PackageFormat = {
  name: 'CMS',
  settingsFiles: [TASK_YAML, GEN],
  places: {
    settings: `in ${TASK_YAML}`,
    checker: 'in check/checker, or a source of that name',
    test: `as input/inputN.txt and output/outputN.txt, from 0 up to the number that ${GEN} or n_input gives`,
  },
  forAuthors: /^(statement|testo|sol)\/|^gen\/(?!.*check)/,
  recognises: (tree: FileTree): boolean => tree.has(TASK_YAML),
  read,
};
