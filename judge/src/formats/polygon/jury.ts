import { posix } from 'node:path';
import type { Checker, Expectation, Jury, JuryChecker, Program } from '../../model/test-set.ts';
import { emptyJury } from '../defaults.ts';
import { ANY_VERDICT, chooseReference, expecting } from '../expectations.ts';
import { isRunnable, type ProgramHints, readProgram, readRunnable } from '../programs.ts';
import { unsupported } from '../settings.ts';
import type { PackageSource } from '../source.ts';
import { type PolygonProblem, PROBLEM_XML, type SourceFile } from './problem-xml.ts';

/** A tag that is not here, such as `do-not-run`, leaves its solution out. */
const TAGS: Record<string, Expectation> = {
  main: expecting(['AC']),
  accepted: expecting(['AC']),
  rejected: expecting(ANY_VERDICT, ['WA', 'TLE', 'RTE']),
  'wrong-answer': expecting(['AC', 'WA'], ['WA']),
  'presentation-error': expecting(['AC', 'WA'], ['WA']),
  'time-limit-exceeded': expecting(['AC', 'TLE'], ['TLE']),
  'time-limit-exceeded-or-accepted': expecting(['AC', 'TLE']),
  'memory-limit-exceeded': expecting(['AC', 'RTE'], ['RTE']),
  'time-limit-exceeded-or-memory-limit-exceeded': expecting(['AC', 'TLE', 'RTE'], ['TLE', 'RTE']),
};

function hintsOf({ type }: SourceFile): ProgramHints {
  const language = /^python\.(2|pypy2)/.test(type) ? 'python2' : type.startsWith('cpp.') ? 'cpp' : undefined;
  return { language, includeFolders: ['files'] };
}

/** Always from source: the binaries in a package are for Windows. */
export function readPolygonProgram(source: PackageSource, file: SourceFile): Promise<Program> {
  return readRunnable(source, file.path, hintsOf(file));
}

export async function readPolygonChecker(source: PackageSource, { assets, judging }: PolygonProblem): Promise<Checker> {
  const scale = judging['treat-points-from-checker-as-percent'] ? 'percent' : 'raw';
  const testlib = async (file: SourceFile): Promise<JuryChecker> => ({
    program: await readPolygonProgram(source, file),
    convention: 'testlib',
    scale,
  });
  if (!assets.checker) throw unsupported('a problem with no checker', PROBLEM_XML);
  if (assets.checker.type !== 'testlib') throw unsupported(`checkers of the type ${assets.checker.type}`, PROBLEM_XML);
  const checker: Checker = { kind: 'programs', checkers: [await testlib(assets.checker.source)] };
  if (!assets.interactor) return checker;
  return { kind: 'interactive', interactor: await testlib(assets.interactor.source), after: checker };
}

export async function readPolygonJury(source: PackageSource, { assets }: PolygonProblem): Promise<Jury> {
  const { tree, warnings } = source;
  const jury = { ...emptyJury(), needsAnswers: !assets.interactor };
  for (const { source: file } of [...assets.validator, ...assets.validators]) {
    const program = await readProgram(source, file.path, hintsOf(file));
    if (isRunnable(program))
      jury.validators.push({ program, convention: 'testlib', name: posix.parse(file.path).name });
    else warnings.push(`The input validator ${file.path} is skipped: Podium does not run ${program.language}.`);
  }
  for (const { tag, source: file } of assets.solutions) {
    if (!Object.hasOwn(TAGS, tag) || !tree.has(file.path)) {
      warnings.push(
        `The solution ${file.path} is left out: it is ${tree.has(file.path) ? `tagged ${tag}` : 'missing'}.`,
      );
      continue;
    }
    const program = await readProgram(source, file.path, hintsOf(file));
    jury.solutions.push({ name: posix.basename(file.path), program, expected: tag, ...TAGS[tag] });
  }
  const tagged = (tag: string): string | null =>
    chooseReference(jury.solutions.filter(({ expected }) => expected === tag));
  return { ...jury, reference: tagged('main') ?? tagged('accepted') };
}
