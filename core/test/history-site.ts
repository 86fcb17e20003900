/** The problems and contests that a random history starts from, made both in core and as a model. */
import { contestInput, createContest } from '../src/index.ts';
import { MINUTE, SiteModel } from './site-model.ts';
import { addTinyDraft, addTinyProblem, tinyTestSet } from './tiny-problems.ts';

const ROLES = ['open', 'provisional', 'final'];
const THIRD = { worth: '100/3', points: '33.333333334' };
const whole = (points) => ({ worth: points, points });

/** Three equal subtasks; three equal tests; and two subtasks with a test in neither. */
export const EXACT_SETS = [
  ['x', 'y', 'z'].map((subtask) => ({ ...THIRD, subtask })),
  [THIRD, THIRD, THIRD],
  [{ ...whole('20'), subtask: 'x' }, { ...whole('30'), subtask: 'y' }, whole('50')],
].map((tests) => ({
  kind: 'exact',
  objective: 'max',
  ranking: 'total',
  most: '100',
  tests: tests.map((test, index) => ({ ...test, role: ROLES[index] })),
}));

function challengeSet({ pick }, ranking) {
  return {
    kind: 'challenge',
    ranking,
    objective: pick(['min', 'max']),
    onFailure: pick(['zero', 'zero', 'reject']),
    weight: pick(['1', '0.3']),
    finalRunCountsAll: pick([true, false]),
    tests: ROLES.map((role) => ({ role })),
  };
}

/** A set of the model's as core stores it. */
export async function definitionOf(core, { tests, most: _, ...scoring }) {
  const inputs = tests.map(({ role }, index) => ({ input: `${index}\n`, role }));
  const definition = await tinyTestSet(core, inputs, scoring);
  const { root } = definition;
  for (const [index, { points = null }] of tests.entries()) definition.tests[index].points = points;
  root.members = root.members.map((test, index) => {
    const { subtask, points } = tests[index];
    return subtask ? { ...root, name: subtask, members: [test], points } : test;
  });
  return definition;
}

async function addProblem(core, slug, specimens, joint) {
  const sets = [];
  for (const set of specimens) {
    const add = sets.length === 0 ? addTinyProblem : addTinyDraft;
    sets.push({ ...set, id: await add(core, slug, await definitionOf(core, set)) });
  }
  if (joint) await core.db.problem.update({ where: { slug }, data: { jointBoardSlug: joint, jointBoardTitle: joint } });
  return { slug, sets, set: sets[0], joint };
}

export const instantOf = (time) => (time === null ? null : new Date(time).toISOString());

export function inputOf(contest) {
  const times = ['startsAt', 'endsAt', 'freezesAt'].map((name) => [name, instantOf(contest[name])]);
  const problems = contest.problems.map(({ slug }) => slug);
  return contestInput.parse({ ...contest, ...Object.fromEntries(times), title: contest.slug, problems });
}

/** Three problems, of the `kinds` given, and two contests of the `rules` given that share the first. */
export async function buildSite(core, dice, { kinds, rules, hides }) {
  const { pick } = dice;
  const problems = [];
  for (const [index, kind] of kinds.entries()) {
    const turn = pick([0, 0, 1, 1, 2]);
    const sets =
      kind === 'exact'
        ? [...EXACT_SETS.slice(turn), ...EXACT_SETS.slice(0, turn)]
        : [kind, kind, pick(['total', 'relative'])].map((ranking) => challengeSet(dice, ranking));
    problems.push(await addProblem(core, `p${index}`, sets, index > 0 ? 'joint' : null));
  }
  const contests = rules.map((rule, index) => ({
    slug: `c${index}`,
    rule,
    problems: index === 0 ? problems.slice(0, 2) : problems.slice(0, 1),
    startsAt: Date.now() + index * pick([0, 10]) * MINUTE,
    endsAt: Date.now() + pick([50, 60]) * MINUTE,
    freezesAt: rule !== 'challenge' && index === 0 ? Date.now() + 25 * MINUTE : null,
    penaltyMinutes: pick([0, 5, 20]),
    finalChoice: pick(['best', 'last', 'last_positive']),
    hidesProblems: hides[index],
  }));
  for (const contest of contests) await createContest(core, core.admin, inputOf(contest));
  return new SiteModel(problems, contests);
}
