import { FileTree, fileOfText } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import { PODIUM_YAML } from '../podium-yaml.ts';
import { unsupported } from '../settings.ts';
import type { FoundProblem, PackageFormat, PackageSource } from '../source.ts';
import { readData } from './data.ts';
import { DOMJUDGE_FILE } from './domjudge.ts';
import { readChecker, readGenerator, readValidators, readVisualiser } from './jury.ts';
import { languagesOfCode } from './language-codes.ts';
import { readMetadata } from './problem-yaml.ts';
import { readRules } from './rules.ts';
import { readIcpcStatement } from './statement.ts';
import { readSubmissions } from './submissions.ts';

const TAKES_CONSTANTS =
  /^(statement\/.*\.(md|tex)|(in|out)put_(validator|visualizer)s?\/.*|submissions\/.*|data\/.*\.yaml)$/;

/** The same files, with `{{name}}` replaced wherever the format says so. */
async function withConstants(tree: FileTree, constants: Map<string, string>): Promise<FileTree> {
  if (constants.size === 0) return tree;
  const files = new Map(tree.files);
  for (const path of tree.paths().filter((candidate) => TAKES_CONSTANTS.test(candidate))) {
    const text = await tree.text(path);
    const pattern = path.endsWith('.tex') ? /\\constant\{([\w.]+)\}/g : /\{\{([\w.]+)\}\}/g;
    const filled = text.replace(pattern, (whole, name) => constants.get(name) ?? whole);
    if (filled !== text) files.set(path, fileOfText(filled));
  }
  return new FileTree(files);
}

function refuseUnsupported(tree: FileTree): void {
  if (tree.hasFolder('include')) throw unsupported('files that are compiled with each submission', 'include/');
  if (tree.hasFolder('static_validator')) throw unsupported('static validation', 'static_validator/');
}

function allowedLanguages(codes: string[] | null): string[] | null {
  const ids = codes && [...new Set(codes.flatMap(languagesOfCode))];
  if (ids?.length === 0) throw unsupported(`any of the languages ${codes?.join(', ')}`, 'problem.yaml');
  return ids;
}

async function read(given: PackageSource): Promise<FoundProblem> {
  const metadata = await readMetadata(given.tree);
  refuseUnsupported(given.tree);
  const source = { ...given, tree: await withConstants(given.tree, metadata.constants) };
  const { tests, root, scoring, scale } = await readRules(
    source,
    metadata,
    await readData(source, metadata.checkerArgs),
  );
  if (tests.every(({ role }) => role === 'sample')) {
    throw new InputError(
      `The package has no secret tests: put NAME.in in data/secret/, or plan tests in ${PODIUM_YAML}.`,
    );
  }
  const checker = await readChecker(source, metadata, scale);
  if (checker.kind !== 'programs' && checker.kind !== 'interactive' && tests.some(({ points }) => points === null)) {
    throw new InputError('The tests have no maximum score, so the package needs an output validator to score them.');
  }
  const { solutions, reference, timed } = await readSubmissions(source, metadata.family);
  const { statement, title } = await readIcpcStatement(source);
  const generated = new Set(tests.filter(({ origin }) => !origin).map(({ name }) => name));
  return {
    slug: source.name,
    title: metadata.title ?? title ?? source.name,
    source: metadata.source,
    statement,
    recipe: {
      limits: metadata.limits,
      io: null,
      checker,
      scoring,
      tests,
      root,
      languages: allowedLanguages(metadata.languages),
      jury: {
        validators: await readValidators(source),
        solutions,
        reference,
        needsAnswers: checker.kind !== 'interactive' && (scoring.kind === 'exact' || checker.kind !== 'programs'),
        generator: await readGenerator(source, generated),
        visualiser: await readVisualiser(source),
      },
      ...(metadata.timing && { timing: { ...metadata.timing, solutions: timed } }),
    },
  };
}

export const icpc: PackageFormat = {
  name: 'ICPC',
  recognises: (tree: FileTree): boolean =>
    ['problem.yaml', DOMJUDGE_FILE, PODIUM_YAML].some((file) => tree.has(file)) || tree.hasFolder('data/secret'),
  read,
};
