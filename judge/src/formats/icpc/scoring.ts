import { InputError } from '../../model/errors.ts';
import { Exact, type Score } from '../../model/score.ts';
import type { Group } from '../../model/test-set.ts';
import { shareOf } from '../../scoring/groups.ts';
import { FULL_POINTS, makeGroup } from '../defaults.ts';
import { type DataFolder, isFolder, nameOfPath, testsIn } from './data.ts';
import type { DataSettings } from './data-yaml.ts';

/** Drafts of the format had other names for the three keys, and kept them in a block. */
export function draftKeysOf({ scoring, grading, score, aggregation }: DataSettings): DataSettings {
  return { score, aggregation, ...(typeof grading === 'object' ? grading : {}), ...scoring };
}

function pointsOfTest(group: Group, count: number): Score | null {
  if (group.points === null) return null;
  if (group.aggregate === 'all') return '0';
  return group.aggregate === 'sum' ? shareOf(group.points, count) : group.points;
}

function checkSubgroups(group: Group, subgroups: Group[], where: string): void {
  if (group.points === null) return;
  const unbounded = subgroups.find(({ points }) => points === null);
  if (unbounded && group.aggregate !== 'all') {
    throw new InputError(`${where}: the group ${unbounded.name} needs a max_score, since ${group.name} is bounded.`);
  }
  const total = Exact.sum(0, ...subgroups.map(({ points }) => points ?? 0));
  if (group.aggregate === 'sum' && total.gt(group.points)) {
    throw new InputError(`${where}: the groups' scores add up to ${total}, above the max_score of ${group.points}.`);
  }
}

function readGroup(folder: DataFolder, defaultPoints: Score | 'unbounded', isRoot: boolean): Group {
  const { own } = folder;
  const where = folder.file ?? folder.path;
  const draft = draftKeysOf(own);
  const maximum = own.max_score ?? draft.score ?? defaultPoints;
  const points = maximum === 'unbounded' ? null : maximum;
  const aggregation = own.score_aggregation ?? draft.aggregation ?? (isRoot || points === null ? 'sum' : 'pass-fail');
  if (aggregation === 'pass-fail' && points === null) {
    throw new InputError(`${where}: a pass-fail group needs a max_score.`);
  }
  const group = makeGroup(folder.name, aggregation === 'pass-fail' ? 'all' : aggregation, points, []);
  group.requires = (own.require_pass ?? draft.require_pass ?? []).map(nameOfPath);

  // A folder with no settings of its own only tidies its parent's tests.
  const groupsBelow = (parent: DataFolder): DataFolder[] =>
    parent.members.filter(isFolder).flatMap((child) => (child.file ? [child] : groupsBelow(child)));
  const folders = groupsBelow(folder);
  const tests = testsIn(folder);
  if (folders.length === 0) {
    for (const test of tests) test.points = pointsOfTest(group, tests.length);
    return { ...group, members: tests.map(({ name }) => name) };
  }
  const grouped = new Set(folders.flatMap(testsIn));
  const loose = tests.find((test) => !grouped.has(test));
  if (loose) throw new InputError(`${folder.path} holds groups, so the test ${loose.name} must be in one of them.`);
  const subgroups = folders.map((child) => readGroup(child, group.aggregate === 'all' ? '0' : 'unbounded', false));
  checkSubgroups(group, subgroups, where);
  const bounded = subgroups.every((subgroup) => subgroup.points !== null) && group.aggregate === 'sum';
  const total = bounded ? Exact.sum(...subgroups.map((subgroup) => subgroup.points ?? 0)).toFixed() : points;
  return { ...group, points: total, members: subgroups };
}

/** The tree of a 2023-07 or 2025-09 scoring problem. It sets the points of each secret test. */
export function readScoredTree(secret: DataFolder, isChallenge: boolean): Group {
  return readGroup(secret, isChallenge ? 'unbounded' : FULL_POINTS, true);
}
