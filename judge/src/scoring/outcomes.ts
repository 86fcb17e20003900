import type { TestResult } from '../model/result.ts';
import { Exact } from '../model/score.ts';
import type { Group, TestCase } from '../model/test-set.ts';
import type { Verdict } from '../model/verdict.ts';
import { aggregate } from './aggregate.ts';
import { SAMPLES, withoutRoundingExcess } from './groups.ts';

export type ScoredResult = Pick<TestResult, 'name' | 'verdict' | 'score'>;

/** How a test or a group came out. */
export interface Outcome {
  /** Null if it was skipped. */
  verdict: Verdict | null;
  score: Exact;
  /** Accepted with nothing lost, as a group that requires it demands. */
  full: boolean;
}

/** What a package's own grader made of a group. */
export type Grade = Pick<Outcome, 'verdict' | 'score'>;

/** Called for each group that has a grader, children first. */
export type Grader = (group: Group, members: Outcome[]) => Grade;

const ZERO = new Exact(0);
const SKIPPED: Outcome = { verdict: null, score: ZERO, full: false };

/** Combines the results of one attempt, group by group. */
export class Outcomes {
  readonly groups = new Map<Group, Outcome>();
  private readonly isFull = new Map<string, boolean>();
  private readonly tests: Map<string, TestCase>;
  private readonly results: Map<string, ScoredResult>;
  private readonly grader: Grader | undefined;

  constructor(tests: TestCase[], results: Map<string, ScoredResult>, grader?: Grader) {
    this.tests = new Map(tests.map((test) => [test.name, test]));
    this.results = results;
    this.grader = grader;
    const samples = tests.filter((test) => test.role === 'sample');
    this.isFull.set(
      SAMPLES,
      samples.every((test) => results.get(test.name)?.verdict === 'AC'),
    );
  }

  ofGroup(group: Group): Outcome {
    const allowed = group.requires.every((name) => this.isFull.get(name) ?? true);
    const outcome = allowed ? this.combine(group, this.ofMembers(group)) : SKIPPED;
    this.groups.set(group, outcome);
    this.isFull.set(group.name, outcome.full);
    return outcome;
  }

  /** Results past the point where the group stops are left out, so running more tests never changes a score. */
  private ofMembers(group: Group): Outcome[] {
    const outcomes: Outcome[] = [];
    for (const member of group.members) {
      const outcome = typeof member === 'string' ? this.ofTest(member, group) : this.ofGroup(member);
      outcomes.push(outcome);
      if (group.stopOnFailure && outcome.verdict !== 'AC') break;
    }
    return outcomes;
  }

  private ofTest(name: string, group: Group): Outcome {
    const result = this.results.get(name);
    if (!result) return SKIPPED;
    const { verdict } = result;
    if (verdict !== 'AC') return { verdict, score: new Exact(group.grading?.rejectScore ?? 0), full: false };
    const score = new Exact(result.score ?? 0);
    return { verdict, score, full: result.score === null || score.gte(this.tests.get(name)?.points ?? score) };
  }

  private combine(group: Group, members: Outcome[]): Outcome {
    if (members.length > 0 && members.every((member) => member.verdict === null)) return SKIPPED;
    const full = members.every((member) => member.full);
    const failure = members.find((member) => member.verdict !== null && member.verdict !== 'AC')?.verdict;
    const scores = members.map((member) => member.score);
    const allAccepted = members.every((member) => member.verdict === 'AC');
    const total = aggregate(group, scores, allAccepted);
    const { grading } = group;
    if (!grading) return { verdict: failure ?? 'AC', score: Exact.min(total, group.points ?? total), full };
    const forgiven =
      grading.accept === 'always' || (grading.accept === 'any' && members.some((member) => member.verdict === 'AC'));
    const { verdict, score }: Grade =
      grading.grader && this.grader
        ? this.grader(group, members)
        : { verdict: forgiven ? 'AC' : (failure ?? 'AC'), score: withoutRoundingExcess(total, group.points) };
    if (verdict !== 'AC') return { verdict, score: ZERO, full: false };
    const [low, high] = grading.range;
    return { verdict: score.lt(low ?? score) || score.gt(high ?? score) ? 'JE' : 'AC', score, full };
  }
}
