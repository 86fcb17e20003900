import type { Work } from '@podium/core';
import { type Checker, LANGUAGES, type Program } from '@podium/judge';

function programsOf(checker: Checker | null): Program[] {
  if (checker?.kind === 'programs') return checker.checkers.map(({ program }) => program);
  if (checker?.kind === 'interactive') return [checker.interactor.program, ...programsOf(checker.after)];
  return [];
}

/** The toolchains that the work cannot do without. Preparation says itself what it had to leave out. */
export function languagesNeeded(work: Work): string[] {
  const programs =
    work.kind === 'TestSet' ? programsOf(work.recipe.checker) : [work.program, ...programsOf(work.testSet.checker)];
  return LANGUAGES.map(({ id }) => id).filter((id) => programs.some(({ language }) => language === id));
}
