import type { FileTree } from '../../archive/file-tree.ts';
import { InputError } from '../../model/errors.ts';
import { Exact } from '../../model/score.ts';
import type { PassesTask } from '../../model/task.ts';
import type { FileIo } from '../../model/test-set.ts';
import { DEFAULT_LIMITS, exactScoring, GENEROUS_OUTPUT_MIB } from '../defaults.ts';
import { readTags } from '../hints.ts';
import { fileName, noteReplacedLimit } from '../podium-yaml.ts';
import { parseSettings } from '../settings.ts';
import type { FoundProblem, PackageFormat, PackageSource } from '../source.ts';
import { readPolygonHarnesses } from './harnesses.ts';
import { readPolygonChecker, readPolygonJury } from './jury.ts';
import { type PolygonProblem, PROBLEM_XML, readProblemXml, type Testset } from './problem-xml.ts';
import { languagesOf, readPolygonStatement, readTutorial } from './statement.ts';
import { readPolygonTests, readPolygonTree } from './tests.ts';

function readIo({ judging }: PolygonProblem): FileIo | null {
  const [input, output] = [judging['input-file'], judging['output-file']].map((name) =>
    ['', 'stdin', 'stdout'].includes(name) ? null : parseSettings(PROBLEM_XML, fileName, name),
  );
  return input || output ? { input, output, standardStreams: false } : null;
}

/** An interactor that lists no runs has the first alone. */
function readPasses({ warnings }: PackageSource, { judging, assets, tags }: PolygonProblem): PassesTask | undefined {
  const passes = judging['run-count'];
  const runs = assets.interactor?.runs ?? [];
  const stray = runs.find((run) => run < 1 || run > passes);
  if (passes > 1 && stray !== undefined)
    throw new InputError(`${PROBLEM_XML}: the interactor has the run ${stray}, but run-count is ${passes}.`);
  if (passes === 1 && tags.some(({ value }) => value === 'run-twice'))
    warnings.push(`${PROBLEM_XML} has the tag run-twice, but no run-count of 2, so solutions are run once.`);
  if (passes === 1) return undefined;
  const interactive = runs.length > 0 ? runs : [1];
  return { kind: 'passes', passes, rules: 'polygon', ...(assets.interactor && { interactive }) };
}

function noteIdleKeys({ unused }: PackageSource, { tests, groups, 'test-count': count }: Testset): void {
  if (count !== undefined && count !== tests.length) {
    unused.key(PROBLEM_XML, `test-count ${count}`, `<tests> lists ${tests.length}`);
  }
  for (const { name, points = '0', 'points-policy': policy } of groups) {
    const members = tests.filter(({ group }) => group === name);
    const isOwed = policy === 'each-test' && !Exact.sum(0, ...members.map((test) => test.points ?? 0)).eq(points);
    if (points === '0' || (members.length > 0 && !isOwed)) continue;
    const reason = members.length === 0 ? 'the group has no tests' : "each-test adds up the tests' own points";
    unused.key(PROBLEM_XML, `points of the group ${name}`, reason);
  }
}

/** problem.xml does not say whether the checker gives points, so its source must. */
async function givesPoints({ tree }: PackageSource, { assets }: PolygonProblem): Promise<boolean> {
  const sources = [assets.checker, assets.interactor].flatMap((asset) => (asset ? [tree.text(asset.source.path)] : []));
  return (await Promise.all(sources)).some((text) =>
    /\b(quitp|_pc)\s*\(/.test(text.replace(/\/\/[^\n]*|\/\*.*?(?:\*\/|$)/gs, '')),
  );
}

async function read(source: PackageSource): Promise<FoundProblem> {
  const problem = await readProblemXml(source);
  const testset = problem.judging.testset.find(({ name }) => name === 'tests');
  if (!testset) throw new InputError(`${PROBLEM_XML} has no testset named "tests".`);
  for (const { name } of problem.judging.testset.filter((other) => other !== testset)) {
    source.warnings.push(`The testset "${name}" is left out: only "tests" is judged.`);
  }
  noteIdleKeys(source, testset);
  noteReplacedLimit(source, PROBLEM_XML, 'time-limit', testset['time-limit']);
  const checker = await readPolygonChecker(source, problem);
  const tests = await readPolygonTests(source, problem, testset);
  const root = readPolygonTree(tests, testset, await givesPoints(source, problem));
  if (root.points === null)
    source.warnings.push("No test has points, so the checker's are added up, and more is better.");
  const task = readPasses(source, problem);
  const harnesses = await readPolygonHarnesses(source, problem);
  const [language] = languagesOf(source, problem);
  const slug = problem['short-name'] ?? source.name;
  return {
    slug,
    title: (problem.names.find((name) => name.language === language) ?? problem.names[0])?.value || slug,
    source: '',
    tags: readTags(
      source,
      PROBLEM_XML,
      'tags',
      problem.tags.flatMap(({ value }) => value ?? []),
    ),
    editorial: await readTutorial(source, problem),
    statement: await readPolygonStatement(source, problem),
    recipe: {
      limits: {
        ...DEFAULT_LIMITS,
        timeMs: Math.ceil(testset['time-limit']),
        memoryMiB: Math.ceil(testset['memory-limit'] / 2 ** 20),
        outputMiB: GENEROUS_OUTPUT_MIB,
      },
      ...(task && { task }),
      ...(harnesses && { harnesses }),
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
  settingsFiles: [PROBLEM_XML],
  places: {
    settings: `in ${PROBLEM_XML}`,
    checker: `named in ${PROBLEM_XML}`,
    interactor: `named in ${PROBLEM_XML}`,
    validator: `named in ${PROBLEM_XML}`,
    test: `listed in the testset "tests" of ${PROBLEM_XML}`,
  },
  forAuthors: /^(statements|statement-sections|solutions|scripts|stresses|files\/tests)\/|\.(exe|jar)$/,
  recognises: (tree: FileTree): boolean => tree.has(PROBLEM_XML),
  read,
};
