import type { Checker, Program } from './test-set.ts';

/** The programs that a checker is made of; none for a built-in comparison. */
export function programsOf(checker: Checker | null): Program[] {
  if (checker?.kind === 'programs') return checker.checkers.map(({ program }) => program);
  if (checker?.kind === 'interactive') return [checker.interactor.program, ...programsOf(checker.after)];
  return [];
}
