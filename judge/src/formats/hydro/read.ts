import { posix } from 'node:path';
import { type FileTree, joinPath } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import type { Checker, Jury, JuryChecker } from '../../model/test-set.ts';
import { COMPARISONS } from '../checkers.ts';
import { DEFAULT_LIMITS, emptyJury, exactScoring, GENEROUS_OUTPUT_MIB } from '../defaults.ts';
import { chooseReference, expecting } from '../expectations.ts';
import { noteReplacedLimit } from '../podium-yaml.ts';
import { programsIn, readProgram, readRunnable } from '../programs.ts';
import { chooseFile, readSettings, unsupported } from '../settings.ts';
import type { FoundProblem, PackageFormat, PackageSource } from '../source.ts';
import { type HydroConfig, hydroConfig, hydroProblem } from './config.ts';
import { readHydroStatement } from './statement.ts';
import { type Locate, readSubtasks } from './subtasks.ts';

/** Hydro keeps the file among the tests, and people often put it beside their folder. */
const CONFIG_FILES = ['testdata/config.yaml', 'testdata/config.yml', 'config.yaml', 'config.yml'];
const DEFAULT_MEMORY_MIB = 256;

const CHECKER_TYPES: Record<string, Omit<JuryChecker, 'program'>> = {
  testlib: { convention: 'testlib', scale: 'hydro' },
  kattis: { convention: 'kattis', scale: 'raw' },
  lemon: { convention: 'lemon', scale: 'raw' },
  syzoj: { convention: 'syzoj', scale: 'percent' },
  hustoj: { convention: 'hustoj', scale: 'raw' },
  qduoj: { convention: 'qduoj', scale: 'raw' },
};

/** The stock testlib checkers that a built-in comparison matches, and its flags. */
const STOCK_CHECKERS: Record<string, [Checker, string[]?]> = {
  wcmp: [COMPARISONS.tokens, ['case_sensitive']],
  ncmp: [COMPARISONS.tokens, ['case_sensitive']],
  hcmp: [COMPARISONS.tokens, ['case_sensitive']],
  yesno: [COMPARISONS.tokens],
  nyesno: [COMPARISONS.tokens],
  lcmp: [COMPARISONS.words],
};

/** By the part of Hydro's name before any dot. */
const LANGUAGE_IDS: Record<string, string[]> = {
  c: ['c'],
  cc: ['cpp'],
  py: ['python', 'pypy'],
  java: ['java'],
  js: ['javascript'],
  ts: ['typescript'],
  rs: ['rust'],
  go: ['go'],
};

function refuseUnsupported(config: HydroConfig, file: string): void {
  if (!['default', 'interactive'].includes(config.type)) throw unsupported(`problems of the type ${config.type}`, file);
  if (config.multi_pass > 1) throw unsupported('multi_pass problems', file);
  if (config.user_extra_files.length > 0) throw unsupported('user_extra_files', file);
  const data = config.judge_extra_files.find((name) => !/\.(h|hpp)$/.test(name));
  if (data) throw unsupported(`judge_extra_files other than headers, such as ${data}`, file);
  for (const key of ['time_limit_rate', 'memory_limit_rate'] as const) {
    if (Object.values(config[key]).some((rate) => Number(rate) !== 1))
      throw unsupported(`${key}, a limit by language`, file);
  }
}

function noteIdleKeys({ unused }: PackageSource, config: HydroConfig, file: string): void {
  const { type, checker_type: checkerType, cases, subtasks, score = '100' } = config;
  const isCompared = checkerType === 'default' || checkerType === 'strict';
  if (type === 'interactive') {
    unused.keys(file, config, ['checker'], 'the interactor gives the verdict');
  } else {
    unused.keys(file, config, ['interactor'], 'the file does not say type: interactive');
    if (isCompared) unused.keys(file, config, ['checker'], `checker_type is ${checkerType}, not one such as testlib`);
  }
  unused.keys(file, config, ['manager'], 'it is for communication problems');
  if (score !== '100') unused.key(file, 'score', 'points are set on subtasks and cases');
  if (cases.length > 0 && subtasks.length > 0) unused.key(file, 'subtasks', 'cases takes its place');
}

async function readChecker(
  source: PackageSource,
  locate: Locate,
  file: string,
  config: HydroConfig,
): Promise<[Checker, string[]?]> {
  const { type, checker_type: checkerType, checker, interactor } = config;
  if (type === 'interactive') {
    if (!interactor) throw new InputError(`${file}: an interactive problem needs an interactor.`);
    const program = await readRunnable(source, locate(interactor));
    return [{ kind: 'interactive', interactor: { program, ...CHECKER_TYPES.testlib }, after: null }];
  }
  if (checkerType === 'default') return [COMPARISONS.lines];
  if (checkerType === 'strict') return [COMPARISONS.strict];
  if (!Object.hasOwn(CHECKER_TYPES, checkerType)) throw unsupported(`the checker_type ${checkerType}`, file);
  if (!checker) throw new InputError(`${file}: checker_type is ${checkerType}, but no checker is named.`);
  if (Object.hasOwn(STOCK_CHECKERS, checker)) return STOCK_CHECKERS[checker];
  if (!checker.includes('.')) {
    throw new InputError(
      `${file}: Podium lacks the stock checker ${checker}. Add testlib's ${checker}.cpp, and name that file.`,
    );
  }
  const program = await readRunnable(source, locate(checker));
  return [{ kind: 'programs', checkers: [{ program, ...CHECKER_TYPES[checkerType] }] }];
}

async function readJury(source: PackageSource, locate: Locate, { validator }: HydroConfig): Promise<Jury> {
  const jury = emptyJury();
  if (validator)
    jury.validators.push({ program: await readRunnable(source, locate(validator)), convention: 'testlib' });
  for (const path of programsIn(source, 'std')) {
    const program = await readProgram(source, path);
    jury.solutions.push({ name: posix.basename(path), program, expected: 'accepted', ...expecting(['AC']) });
  }
  return { ...jury, reference: chooseReference(jury.solutions) };
}

function allowedLanguages({ langs }: HydroConfig, file: string): string[] | null {
  const ids = Object.entries(LANGUAGE_IDS).flatMap(([key, ids]) =>
    langs.some((name) => name.split('.')[0] === key) ? ids : [],
  );
  if (langs.length > 0 && ids.length === 0) throw unsupported(`any of the languages ${langs.join(', ')}`, file);
  return langs.length > 0 ? ids : null;
}

/** Looks in each folder in turn. A file that is in none is missing from the first. */
function locator(tree: FileTree, folders: string[]): Locate {
  return (name: string): string => {
    const paths = folders.map((folder) => posix.join(folder, name));
    return paths.find((path) => tree.has(path)) ?? paths[0];
  };
}

async function read(source: PackageSource): Promise<FoundProblem> {
  const { tree } = source;
  const folder = tree.hasFolder('testdata') ? 'testdata' : '';
  const file = chooseFile(source, CONFIG_FILES) ?? CONFIG_FILES[0];
  const ini = joinPath(folder, 'config.ini');
  if (tree.has(ini) && !tree.has(file)) throw unsupported('config.ini in place of config.yaml', ini);
  const config = await readSettings(source, file, hydroConfig);
  refuseUnsupported(config, file);
  noteIdleKeys(source, config, file);
  noteReplacedLimit(source, file, 'time', config.time);
  const locate = locator(tree, file.startsWith('testdata/') ? [folder, ''] : ['', folder]);
  const { title, content } = await readSettings(source, 'problem.yaml', hydroProblem);
  const [checker, checkerArgs] = await readChecker(source, locate, file, config);
  const { tests, root } = readSubtasks(source, { config, file, folder, locate });
  const { filename } = config;
  return {
    slug: /^\d+$/.test(source.name) && title && /[a-z]/i.test(title) ? title : source.name,
    title: title ?? source.name,
    source: '',
    statement: await readHydroStatement(source, content),
    recipe: {
      limits: {
        ...DEFAULT_LIMITS,
        timeMs: config.time ?? DEFAULT_LIMITS.timeMs,
        memoryMiB: config.memory ?? DEFAULT_MEMORY_MIB,
        outputMiB: GENEROUS_OUTPUT_MIB,
      },
      io: filename ? { input: `${filename}.in`, output: `${filename}.out`, standardStreams: false } : null,
      checker,
      scoring: exactScoring(),
      tests: checkerArgs ? tests.map((test) => ({ ...test, checkerArgs })) : tests,
      root,
      languages: allowedLanguages(config, file),
      jury: {
        ...(await readJury(source, locate, config)),
        needsAnswers: checker.kind !== 'interactive' && tests.every(({ origin }) => origin?.answer),
      },
    },
  };
}

export const hydro: PackageFormat = {
  name: 'Hydro',
  settingsFiles: [...CONFIG_FILES, 'problem.yaml'],
  places: {
    settings: 'in config.yaml',
    checker: 'named by checker and checker_type in config.yaml',
    interactor: 'named by interactor and type in config.yaml',
    validator: 'named by validator in config.yaml',
    test: 'in testdata/, and only the listed ones where config.yaml lists cases',
  },
  forAuthors: /^(solution|generators?)\//,
  recognises: (tree: FileTree): boolean =>
    !tree.hasFolder('data/secret') &&
    (CONFIG_FILES.some((name) => tree.has(name)) || (tree.has('problem.yaml') && tree.hasFolder('testdata'))),
  read,
};
