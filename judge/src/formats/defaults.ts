import { Exact, type Score } from '../model/score.ts';
import type { Group, Jury, Limits, Scoring, TestCase } from '../model/test-set.ts';
import { SAMPLES } from '../scoring/groups.ts';

/** Those of the ICPC format, but for the time limit, which has no default there. */
export const DEFAULT_LIMITS: Readonly<Limits> = {
  timeMs: 1000,
  memoryMiB: 2048,
  outputMiB: 8,
  sourceBytes: 128 << 10,
  compileTimeMs: 60_000,
  juryTimeMs: 60_000,
  juryMemoryMiB: 2048,
};

/** For formats that state no limit on output. */
export const GENEROUS_OUTPUT_MIB = 256;

export const FULL_POINTS: Score = '100';
export const ROOT_NAME = 'secret';

export function exactScoring(): Scoring {
  return { kind: 'exact', objective: 'max', ranking: 'total', onFailure: 'zero', weight: '1' };
}

export function emptyJury(): Jury {
  return { validators: [], solutions: [], reference: null, needsAnswers: true, generator: null, visualiser: null };
}

/** A group that stops at a failure wherever the failure settles its score. */
export function makeGroup(
  name: string,
  aggregate: Group['aggregate'],
  points: Score | null,
  members: Group['members'],
): Group {
  return {
    name,
    members,
    aggregate,
    points,
    stopOnFailure: ['all', 'min', 'product'].includes(aggregate),
    requires: [],
  };
}

/** 100 points for passing every test and sample, and otherwise none. */
export function passFailRoot(testNames: string[]): Group {
  return { ...makeGroup(ROOT_NAME, 'all', FULL_POINTS, testNames), requires: [SAMPLES] };
}

/** A root worth what its members are worth together. */
export function sumRoot(members: (Group | Pick<TestCase, 'name' | 'points'>)[]): Group {
  const total = members.reduce((sum, { points }) => sum.add(points ?? 0), new Exact(0));
  return makeGroup(
    ROOT_NAME,
    'sum',
    total.toFixed(),
    members.map((member) => ('members' in member ? member : member.name)),
  );
}
