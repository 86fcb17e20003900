import type { FileTree } from '../../archive/file-tree.ts';
import type { Checker, FileIo } from '../../model/test-set.ts';
import { DEFAULT_LIMITS, exactScoring, GENEROUS_OUTPUT_MIB } from '../defaults.ts';
import { readTags } from '../hints.ts';
import { fileName, noteReplacedLimit } from '../podium-yaml.ts';
import { parseSettings, readSettings } from '../settings.ts';
import type { FoundProblem, FoundTest, PackageFormat, PackageSource } from '../source.ts';
import { hydroProblem } from './config.ts';
import { readHarnesses } from './harnesses.ts';
import { PARTNERS, readChecker, readJury } from './jury.ts';
import { allowedLanguages, readLimitFactors } from './languages.ts';
import { INI_FILES, type Layout, readLayout, YAML_FILES } from './layout.ts';
import { readHydroStatement } from './statement.ts';
import { readSubtasks } from './subtasks.ts';
import { readTask } from './task.ts';

const DEFAULT_MEMORY_MIB = 256;

function noteIdleKeys({ unused }: PackageSource, { config, file }: Layout): void {
  const { type, checker_type: checkerType, cases, subtasks, score = '100' } = config;
  const partner = PARTNERS[type]?.role;
  const isCompared = checkerType === 'default' || checkerType === 'strict';
  if (partner) unused.keys(file, config, ['checker'], `the ${partner} gives the verdict`);
  else if (isCompared)
    unused.keys(file, config, ['checker'], `checker_type is ${checkerType}, not one such as testlib`);
  if (partner && config.filename) unused.key(file, 'filename', `the solution talks to the ${partner}`);
  if (partner !== 'interactor') unused.keys(file, config, ['interactor'], 'the file does not say type: interactive');
  if (partner !== 'manager') unused.keys(file, config, ['manager'], 'it is for communication problems');
  if (score !== '100') unused.key(file, 'score', 'points are set on subtasks and cases');
  if (cases.length > 0 && subtasks.length > 0) unused.key(file, 'subtasks', 'cases takes its place');
}

/** Where Podium's way with submitted outputs is not Hydro's. */
function describeOutputs({ config }: Layout, checker: Checker, tests: FoundTest[]): string[] {
  const warnings: string[] = [];
  if (config.subType !== 'multi' && tests.length > 1) {
    warnings.push('Hydro checks one submitted file against every test. Here entrants send a copy for each test.');
  }
  if (checker.kind === 'programs' && tests.some(({ input }) => input === undefined)) {
    warnings.push("Entrants can download the tests' inputs here, which Hydro keeps from them.");
  }
  return warnings;
}

function fileIoOf({ config, file }: Layout): FileIo | null {
  if (config.type !== 'default' || !config.filename) return null;
  const name = parseSettings(`${file}: filename`, fileName, config.filename);
  return { input: `${name}.in`, output: `${name}.out`, standardStreams: false };
}

async function read(source: PackageSource): Promise<FoundProblem> {
  const layout = await readLayout(source);
  const { config, file, locate } = layout;
  const task = readTask(layout);
  noteIdleKeys(source, layout);
  noteReplacedLimit(source, file, 'time', config.time);
  const { title, content, tag } = await readSettings(source, 'problem.yaml', hydroProblem);
  const { checker, checkerArgs } = await readChecker(source, layout);
  const { harnesses, languages } = await readHarnesses(source, config.user_extra_files, locate);
  const limitFactors = readLimitFactors(source, config, file);
  const { tests, root } = await readSubtasks(source, layout);
  if (task?.kind === 'outputs') source.warnings.push(...describeOutputs(layout, checker, tests));
  return {
    slug: /^\d+$/.test(source.name) && title && /[a-z]/i.test(title) ? title : source.name,
    title: title ?? source.name,
    source: '',
    tags: readTags(source, 'problem.yaml', 'tag', tag),
    statement: await readHydroStatement(source, content),
    recipe: {
      limits: {
        ...DEFAULT_LIMITS,
        timeMs: config.time ?? DEFAULT_LIMITS.timeMs,
        memoryMiB: config.memory ?? DEFAULT_MEMORY_MIB,
        outputMiB: GENEROUS_OUTPUT_MIB,
      },
      ...(Object.keys(limitFactors).length > 0 && { limitFactors }),
      ...(task && { task }),
      ...(harnesses && { harnesses }),
      io: fileIoOf(layout),
      checker,
      scoring: exactScoring(),
      tests: checkerArgs ? tests.map((test) => ({ ...test, checkerArgs })) : tests,
      root,
      languages: task?.kind === 'outputs' ? null : allowedLanguages(config, file, languages),
      jury: {
        ...(await readJury(source, layout)),
        needsAnswers: checker.kind !== 'interactive' && tests.every(({ origin }) => origin?.answer),
      },
    },
  };
}

/** Many things have a config.ini, so it counts only beside tests. */
function hasIniTests(tree: FileTree): boolean {
  const isTest = (path: string): boolean => /\.in$|^input|^testdata$/i.test(path);
  return INI_FILES.some((name) => tree.has(name)) && tree.children('').some(isTest);
}

export const hydro: PackageFormat = {
  name: 'Hydro',
  settingsFiles: [...YAML_FILES, 'problem.yaml'],
  places: {
    settings: 'in config.yaml',
    checker: 'named by checker and checker_type in config.yaml',
    interactor: 'named by interactor or manager, and type, in config.yaml',
    grader: 'named by user_extra_files in config.yaml',
    validator: 'named by validator in config.yaml',
    test: 'in testdata/, and only the listed ones where config.yaml lists cases',
  },
  forAuthors: /^(solution|generators?)\//,
  recognises: (tree: FileTree): boolean =>
    !tree.hasFolder('data/secret') &&
    (YAML_FILES.some((name) => tree.has(name)) ||
      (tree.has('problem.yaml') && tree.hasFolder('testdata')) ||
      hasIniTests(tree)),
  read,
};
