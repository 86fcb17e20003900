import { Exact, type Score } from '../model/score.ts';
import type { Group } from '../model/test-set.ts';

/** In `Group.requires`, the name that stands for every sample. */
export const SAMPLES = 'sample';

const SHARE_PLACES = 9;
/** More than the rounding of a group's shares can add up to. */
const ROUNDING_EXCESS = '0.0001';

export function subgroupsOf(group: Group): Group[] {
  return group.members.filter((member) => typeof member !== 'string');
}

/** The group and everything below it, parents first. */
export function groupsIn(group: Group): Group[] {
  return [group, ...subgroupsOf(group).flatMap(groupsIn)];
}

export function testNamesIn(group: Group): string[] {
  return group.members.flatMap((member) => (typeof member === 'string' ? [member] : testNamesIn(member)));
}

function restrictMembers(group: Group, keep: (name: string) => boolean): Group {
  const members = group.members.flatMap<string | Group>((member) => {
    if (typeof member === 'string') return keep(member) ? [member] : [];
    const restricted = restrictMembers(member, keep);
    return restricted.members.length > 0 ? [restricted] : [];
  });
  return { ...group, members };
}

/** A copy with only the tests that `keep` names. Subgroups that this leaves empty go, and are no longer required. */
export function restrictGroup(group: Group, keep: (name: string) => boolean): Group {
  const restricted = restrictMembers(group, keep);
  const left = new Set([SAMPLES, ...groupsIn(restricted).map(({ name }) => name)]);
  for (const one of groupsIn(restricted)) one.requires = one.requires.filter((name) => left.has(name));
  return restricted;
}

/**
 * One of `count` equal shares. It is rounded up, and a group never scores more than its points: so passing every test
 * gives exactly the total, and passing as many tests as someone else is a tie.
 */
export function shareOf(total: Score, count: number): Score {
  return new Exact(total).div(count).toDecimalPlaces(SHARE_PLACES, Exact.ROUND_UP).toFixed();
}

/** For a legacy group, which is not held to its points, because a score beyond its range must show as a fault. */
export function withoutRoundingExcess(score: Exact, points: Score | null): Exact {
  if (points === null || score.lte(points)) return score;
  return score.sub(points).lt(ROUNDING_EXCESS) ? new Exact(points) : score;
}
