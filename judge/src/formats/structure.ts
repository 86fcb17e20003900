import { InputError } from '../model/errors.ts';
import type { Group, TestCase } from '../model/test-set.ts';
import { groupsIn, SAMPLES, subgroupsOf, testNamesIn } from '../scoring/groups.ts';

type Named = Pick<TestCase, 'name' | 'role'>;

function findRepeated(names: string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function checkRequirements(group: Group, finished: Set<string>): void {
  const missing = group.requires.find((name) => !finished.has(name));
  if (missing) throw new InputError(`The group ${group.name} requires ${missing}, which is not an earlier group.`);
  for (const subgroup of subgroupsOf(group)) checkRequirements(subgroup, finished);
  finished.add(group.name);
}

/** The tests in judging order, samples first. Refuses a tree that scoring could not follow. */
export function inJudgingOrder<T extends Named>(tests: T[], root: Group): T[] {
  const scored = testNamesIn(root);
  const repeated = findRepeated(tests.map(({ name }) => name)) ?? findRepeated(scored);
  if (repeated) throw new InputError(`There are two tests named ${repeated}.`);
  const repeatedGroup = findRepeated(groupsIn(root).map(({ name }) => name));
  if (repeatedGroup) throw new InputError(`There are two groups named ${repeatedGroup}.`);
  checkRequirements(root, new Set([SAMPLES]));

  const byName = new Map(tests.map((test) => [test.name, test]));
  const secret = scored.flatMap((name) => {
    const test = byName.get(name);
    if (!test) throw new InputError(`A group holds the test ${name}, which does not exist.`);
    byName.delete(name);
    return test.role === 'sample' ? [] : [test];
  });
  const stray = [...byName.values()].find(({ role }) => role !== 'sample');
  if (stray) throw new InputError(`The test ${stray.name} is in no group.`);
  if (secret.length === 0) throw new InputError('There are no secret tests.');
  return [...tests.filter(({ role }) => role === 'sample'), ...secret];
}

/** The groups in their own order, except that each comes after those that it requires. */
export function afterRequirements(groups: Group[]): Group[] {
  const ordered = new Set<Group>();
  function place(group: Group, waiting: Group[]): void {
    if (ordered.has(group)) return;
    if (waiting.includes(group)) throw new InputError(`The group ${group.name} depends on itself.`);
    for (const name of group.requires) {
      const required = groups.find((other) => other.name === name);
      if (!required) throw new InputError(`The group ${group.name} depends on ${name}, which does not exist.`);
      place(required, [...waiting, group]);
    }
    ordered.add(group);
  }
  for (const group of groups) place(group, []);
  return [...ordered];
}
