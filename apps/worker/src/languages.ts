import type { Work } from '@podium/core';
import { LANGUAGES, programsOf } from '@podium/judge';

/** The toolchains that the work cannot do without. Preparation says itself what it had to leave out. */
export function languagesNeeded(work: Work): string[] {
  const programs =
    work.kind === 'TestSet' ? programsOf(work.recipe.checker) : [work.program, ...programsOf(work.testSet.checker)];
  return LANGUAGES.map(({ id }) => id).filter((id) => programs.some(({ language }) => language === id));
}
