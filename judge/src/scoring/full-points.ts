import { Exact, type Score } from '../model/score.ts';
import type { Group, TestCase, TestSet } from '../model/test-set.ts';
import { aggregate } from './aggregate.ts';
import { restrictGroup } from './groups.ts';

/**
 * What a group scores when each test earns all its points. That may be less than the points which the package states,
 * as for the least of two unequal members. Where a checker's raw scores or a grader decide, only the stated bound is known.
 */
export function fullPointsOfGroup(group: Group, tests: ReadonlyMap<string, TestCase>): Score | null {
  if (group.points === null || group.grading?.grader) return group.points;
  const maxima = group.members.map((member) =>
    typeof member === 'string' ? (tests.get(member)?.points ?? null) : fullPointsOfGroup(member, tests),
  );
  const known = maxima.flatMap((most) => (most === null ? [] : new Exact(most)));
  if (known.length < maxima.length) return group.points;
  return Exact.min(aggregate(group, known, true), group.points).toFixed();
}

/** What a fully right solution scores; null if there is no bound. With `only`, as if the set had no other tests. */
export function fullPoints(
  { root, tests, scoring }: Pick<TestSet, 'root' | 'tests' | 'scoring'>,
  only: (test: TestCase) => boolean = () => true,
): Score | null {
  if (root.points === null) return null;
  const judged = new Map(tests.filter((test) => only(test)).map((test) => [test.name, test]));
  const restricted = restrictGroup(root, (name) => judged.has(name));
  const points = fullPointsOfGroup(restricted, judged);
  return points === null ? null : new Exact(points).mul(scoring.weight).toFixed();
}
