import { z } from 'zod';
import { parseSettings, points } from '../formats/settings.ts';
import { inJudgingOrder } from '../formats/structure.ts';
import { InputError } from '../model/errors.ts';
import { Exact, type Score } from '../model/score.ts';
import { type Group, TEST_ROLES, type TestCase, type TestSet } from '../model/test-set.ts';
import { groupsIn, restrictGroup, subgroupsOf, testNamesIn } from '../scoring/groups.ts';
import { pointsInGroup } from './adopt.ts';

const changesSchema = z
  .object({
    timeMs: z.int().min(1).max(3_600_000),
    memoryMiB: z
      .int()
      .min(1)
      .max(1 << 20),
    outputMiB: z.int().min(1).max(4096),
    /** By test name. */
    roles: z.record(z.string(), z.enum(TEST_ROLES)),
    /** By the name of a group, whose tests then share the points, or of a test. */
    points: z.record(z.string(), points),
    /** By group name: all or nothing, the worst test, or test by test. */
    aggregates: z.record(z.string(), z.enum(['all', 'min', 'sum'])),
  })
  .partial();
export type TestSetChanges = z.input<typeof changesSchema>;

/** Shares are rounded up at the ninth place, so a sum of them lies just above the round number that was shared. */
const TOTAL_PLACES = 4;

class Editor {
  readonly testSet: TestSet;
  private readonly tests: Map<string, TestCase>;
  private readonly groups: Map<string, Group>;
  /** The group that each scored test is in. */
  private readonly homes = new Map<string, Group>();
  /** The groups whose tests are to share their points afresh. */
  private readonly reshared = new Set<Group>();
  private readonly retotalled = new Set<Group>();

  constructor(testSet: TestSet) {
    this.testSet = structuredClone(testSet);
    this.tests = new Map(this.testSet.tests.map((test) => [test.name, test]));
    this.groups = new Map(groupsIn(this.testSet.root).map((group) => [group.name, group]));
    for (const group of this.groups.values()) {
      for (const member of group.members) if (typeof member === 'string') this.homes.set(member, group);
    }
  }

  setRole(name: string, role: TestCase['role']): void {
    const test = this.test(name);
    const crosses = (test.role === 'sample') !== (role === 'sample');
    test.role = role;
    if (!crosses) return;
    const isRaw = this.testSet.scoring.kind === 'challenge';
    const home = this.homes.get(name);
    if (role === 'sample' && home) {
      home.members = home.members.filter((member) => member !== name);
      test.points = isRaw ? null : '0';
      this.reshared.add(home);
    } else if (!home) {
      const first = groupsIn(this.testSet.root).find((group) => subgroupsOf(group).length === 0) ?? this.testSet.root;
      first.members.unshift(name);
      this.homes.set(name, first);
      this.reshared.add(first);
    }
  }

  setAggregate(name: string, aggregate: Group['aggregate']): void {
    const group = this.groups.get(name);
    if (group?.aggregate === aggregate) return;
    if (!group || subgroupsOf(group).length > 0) throw new InputError(`There is no group of tests named ${name}.`);
    this.refuseUnbounded(group.points, name);
    Object.assign(group, { aggregate, stopOnFailure: aggregate !== 'sum' });
    this.reshared.add(group);
  }

  /** A value that is already so is no change, so that a form may send every field. */
  setPoints(changes: [string, Score][]): void {
    const changed = changes.filter(([name, value]) => (this.groups.get(name) ?? this.test(name)).points !== value);
    for (const [name, value] of changed) {
      const group = this.groups.get(name);
      this.refuseUnbounded((group ?? this.test(name)).points, name);
      if (group && subgroupsOf(group).length > 0) throw new InputError(`${name} is worth what its groups are worth.`);
      if (group) this.reshared.add(Object.assign(group, { points: value }));
    }
    this.share();
    for (const [name, value] of changed.filter(([name]) => !this.groups.get(name))) {
      const home = this.homes.get(name);
      if (home?.aggregate !== 'sum')
        throw new InputError(`The test ${name} has no points of its own: change its group's.`);
      this.test(name).points = value;
      this.retotalled.add(home);
    }
  }

  finish(): TestSet {
    const root = restrictGroup(this.retotal(this.testSet.root), () => true);
    return { ...this.testSet, root, tests: inJudgingOrder(this.testSet.tests, root) };
  }

  private share(): void {
    for (const group of this.reshared) {
      const tests = testNamesIn(group).map((name) => this.test(name));
      const isRaw = group.points === null || tests.some((test) => test.points === null);
      for (const test of tests) test.points = isRaw ? null : pointsInGroup(group, tests.length);
    }
  }

  /** Brings the totals above a change into line with it. */
  private retotal(group: Group): Group {
    const below = subgroupsOf(group).map((subgroup) => this.retotal(subgroup));
    const touched = (one: Group): boolean => this.reshared.has(one) || this.retotalled.has(one);
    if (below.some(touched)) this.retotalled.add(group);
    if (group.grading && touched(group)) group.grading.range = [null, null];
    if (!this.retotalled.has(group) || group.aggregate !== 'sum' || group.points === null) return group;
    const worth = group.members.map((member) =>
      typeof member === 'string' ? this.test(member).points : member.members.length > 0 ? member.points : '0',
    );
    const total = worth.reduce((sum, value) => sum.add(value ?? 0), new Exact(0));
    const isShared = worth.some((value) => new Exact(value ?? 0).decimalPlaces() > 2 * TOTAL_PLACES);
    group.points = (isShared ? total.toDecimalPlaces(TOTAL_PLACES, Exact.ROUND_DOWN) : total).toFixed();
    return group;
  }

  private refuseUnbounded(current: Score | null, name: string): void {
    if (current === null) throw new InputError(`${name} has no points to change: its checker gives the score.`);
  }

  private test(name: string): TestCase {
    const test = this.tests.get(name);
    if (!test) throw new InputError(`There is no test or group named ${name}.`);
    return test;
  }
}

/** A copy with other limits, points or roles. A test that becomes a sample leaves its points to its group. */
export function editTestSet(testSet: TestSet, changes: TestSetChanges): TestSet {
  const {
    roles = {},
    points = {},
    aggregates = {},
    timeMs,
    memoryMiB,
    outputMiB,
  } = parseSettings('', changesSchema, changes);
  const editor = new Editor(testSet);
  const { limits } = editor.testSet;
  if (timeMs !== undefined && timeMs !== limits.timeMs) {
    // A limit that was chosen by hand stays as it is from then on.
    limits.timeMs = timeMs;
    delete editor.testSet.fitTimeLimit;
    delete editor.testSet.originalTimeMs;
  }
  limits.memoryMiB = memoryMiB ?? limits.memoryMiB;
  limits.outputMiB = outputMiB ?? limits.outputMiB;
  for (const [name, role] of Object.entries(roles)) editor.setRole(name, role);
  for (const [name, aggregate] of Object.entries(aggregates)) editor.setAggregate(name, aggregate);
  editor.setPoints(Object.entries(points).filter(([name]) => roles[name] !== 'sample'));
  return editor.finish();
}
