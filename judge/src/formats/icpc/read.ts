import type { FileTree } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import { PODIUM_YAML } from '../podium-yaml.ts';
import { unsupported } from '../settings.ts';
import type { FoundProblem, PackageFormat, PackageSource } from '../source.ts';
import { checkArguments } from './arguments.ts';
import { withConstants } from './constants.ts';
import { GROUP_FILES, readData } from './data.ts';
import { DOMJUDGE_FILE, TIME_LIMIT_FILE } from './domjudge.ts';
import { applyPlan, readPlan } from './generators/generate.ts';
import { readHarnesses } from './harnesses.ts';
import { readChecker, readGenerator, readValidators, readVisualiser } from './jury.ts';
import { languagesOfCode } from './language-codes.ts';
import { readMetadata } from './problem-yaml.ts';
import { readRules } from './rules.ts';
import { readIcpcStatement } from './statement.ts';
import { readSubmissions } from './submissions.ts';

const FOR_AUTHORS = new RegExp(
  [
    '^(solution|answer_validators|(problem_)?(statement|slide))/',
    '^data/((in)?valid_\\w+|bad|fuzz|testing_tool_test)/',
    // What generators copy into data/.
    '^(data/)?[^/]*(generat|manual)[^/]*/',
  ].join('|'),
);

function refuseUnsupported(tree: FileTree): void {
  if (tree.hasFolder('static_validator')) throw unsupported('static validation', 'static_validator/');
}

function allowedLanguages(codes: string[] | null): string[] | null {
  const ids = codes && [...new Set(codes.flatMap(languagesOfCode))];
  if (ids?.length === 0) throw unsupported(`any of the languages ${codes?.join(', ')}`, 'problem.yaml');
  return ids;
}

async function read(given: PackageSource): Promise<FoundProblem> {
  const metadata = await readMetadata(given);
  refuseUnsupported(given.tree);
  const plan = await readPlan(given, metadata);
  const source = { ...given, tree: withConstants(plan?.tree ?? given.tree, metadata.constants) };
  const { data, testArguments } = await readData(source, metadata.checkerArgs);
  const rules = await readRules(source, metadata, data);
  const { root, scoring, scale } = rules;
  const solves = metadata.answersAreOutputs;
  const tests = plan ? await applyPlan(source, { plan, committed: given.tree, solves }, rules.tests) : rules.tests;
  if (tests.every(({ role }) => role === 'sample')) {
    throw new InputError(
      `The package has no secret tests: put NAME.in in data/secret/, or plan tests in ${PODIUM_YAML}.`,
    );
  }
  const checker = await readChecker(source, metadata, scale);
  if (checker.kind !== 'programs' && checker.kind !== 'interactive' && tests.some(({ points }) => points === null)) {
    throw new InputError('The tests have no maximum score, so the package needs an output validator to score them.');
  }
  const { solutions, reference, timed } = await readSubmissions(source, metadata, rules);
  const harnesses = source.settings.harnesses ? undefined : await readHarnesses(source, solutions);
  const statement = await readIcpcStatement(source, metadata.titles);
  const generated = new Set(rules.tests.filter(({ origin }) => !origin).map(({ name }) => name));
  const jury = {
    validators: await readValidators(source),
    solutions,
    reference,
    needsAnswers: solves && (scoring.kind === 'exact' || checker.kind !== 'programs'),
    generator: await readGenerator(source, generated),
    visualiser: await readVisualiser(source),
  };
  checkArguments(source.unused, testArguments, checker, jury);
  return {
    slug: source.name,
    title: metadata.title ?? statement.title ?? source.name,
    source: metadata.source,
    tags: metadata.tags,
    statement,
    recipe: {
      limits: metadata.limits,
      ...(metadata.task && { task: metadata.task }),
      ...(harnesses && { harnesses }),
      io: null,
      checker,
      scoring,
      tests,
      root,
      languages: allowedLanguages(metadata.languages),
      jury,
      ...(metadata.timing && { timing: { ...metadata.timing, ...timed } }),
    },
  };
}

export const icpc: PackageFormat = {
  name: 'ICPC',
  settingsFiles: [
    'problem.yaml',
    DOMJUDGE_FILE,
    TIME_LIMIT_FILE,
    'submissions/submissions.yaml',
    ...GROUP_FILES.map((name) => `*/${name}`),
  ],
  places: {
    settings: "in problem.yaml, podium.yaml and each group's test_group.yaml",
    checker: 'as source in output_validator/, unless podium.yaml names another',
    interactor: 'as source in output_validator/',
    grader: 'in graders/, and what is built with solutions in include/LANGUAGE/',
    validator: 'as source in input_validators/',
    test: 'as NAME.in and NAME.ans, in data/sample/ and data/secret/',
  },
  forAuthors: FOR_AUTHORS,
  recognises: (tree: FileTree): boolean =>
    ['problem.yaml', DOMJUDGE_FILE, PODIUM_YAML].some((file) => tree.has(file)) || tree.hasFolder('data/secret'),
  read,
};
