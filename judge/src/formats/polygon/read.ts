import type { FileTree } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import type { FileIo } from '../../model/test-set.ts';
import { DEFAULT_LIMITS, exactScoring, GENEROUS_OUTPUT_MIB } from '../defaults.ts';
import { fileName } from '../podium-yaml.ts';
import { parseSettings, unsupported } from '../settings.ts';
import type { FoundProblem, PackageFormat, PackageSource } from '../source.ts';
import { readPolygonChecker, readPolygonJury } from './jury.ts';
import { type PolygonProblem, PROBLEM_XML, readProblemXml } from './problem-xml.ts';
import { readPolygonStatement } from './statement.ts';
import { readPolygonTests, readPolygonTree } from './tests.ts';

function readIo({ judging }: PolygonProblem): FileIo | null {
  const [input, output] = [judging['input-file'], judging['output-file']].map((name) =>
    ['', 'stdin', 'stdout'].includes(name) ? null : parseSettings(PROBLEM_XML, fileName, name),
  );
  return input || output ? { input, output, standardStreams: false } : null;
}

function refuseUnsupported({ judging, files }: PolygonProblem): void {
  if (judging['run-count'] !== '1') throw unsupported('problems that run a solution more than once', PROBLEM_XML);
  const grader = files.resources.find(({ assets }) => assets.some(({ name }) => name === 'solution'));
  if (grader) throw unsupported('files that are compiled with each submission', grader.path);
}

/** problem.xml does not say whether the checker gives points, so its source must. */
async function givesPoints({ tree }: PackageSource, { assets }: PolygonProblem): Promise<boolean> {
  const sources = [assets.checker, assets.interactor].flatMap((asset) => (asset ? [tree.text(asset.source.path)] : []));
  return (await Promise.all(sources)).some((text) =>
    /\b(quitp|_pc)\s*\(/.test(text.replace(/\/\/[^\n]*|\/\*.*?\*\//gs, '')),
  );
}

async function read(source: PackageSource): Promise<FoundProblem> {
  const problem = await readProblemXml(source.tree);
  refuseUnsupported(problem);
  const testset = problem.judging.testset.find(({ name }) => name === 'tests');
  if (!testset) throw new InputError(`${PROBLEM_XML} has no testset named "tests".`);
  for (const { name } of problem.judging.testset.filter((other) => other !== testset)) {
    source.warnings.push(`The testset "${name}" is left out: only "tests" is judged.`);
  }
  const checker = await readPolygonChecker(source, problem);
  const tests = await readPolygonTests(source, problem, testset);
  const root = readPolygonTree(tests, testset, await givesPoints(source, problem));
  if (root.points === null)
    source.warnings.push("No test has points, so the checker's are added up, and more is better.");
  const languages = [...problem.statements, ...problem.names].map(({ language }) => language);
  const language = languages.includes('english') ? 'english' : (languages[0] ?? 'english');
  const slug = problem['short-name'] ?? source.name;
  return {
    slug,
    title: (problem.names.find((name) => name.language === language) ?? problem.names[0])?.value || slug,
    source: '',
    statement: await readPolygonStatement(source, problem, language),
    recipe: {
      limits: {
        ...DEFAULT_LIMITS,
        timeMs: Math.ceil(testset['time-limit']),
        memoryMiB: Math.ceil(testset['memory-limit'] / 2 ** 20),
        outputMiB: GENEROUS_OUTPUT_MIB,
      },
      io: readIo(problem),
      checker,
      scoring: { ...exactScoring(), kind: root.points === null ? 'challenge' : 'exact' },
      tests,
      root,
      languages: null,
      jury: await readPolygonJury(source, problem),
    },
  };
}

export const polygon: PackageFormat = {
  name: 'Polygon',
  recognises: (tree: FileTree): boolean => tree.has(PROBLEM_XML),
  read,
};
