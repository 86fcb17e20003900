/** The states that make a random history worth playing. Without them it could pass by staying dull. */
import { isDeepStrictEqual } from 'node:util';
import { fraction, show, sum } from './fractions.ts';

const each = (kinds, states) => kinds.flatMap((kind) => states.map((state) => `${kind}: ${state}`));

export const WANTED = [
  ...each(
    ['icpc', 'ioi', 'provisional', 'final', 'combined provisional', 'combined final', 'problem', 'joint', 'overall'],
    ['three rows'],
  ),
  ...each(['icpc', 'ioi', 'provisional', 'problem', 'overall'], ['a tie']),
  ...each(['ioi', 'overall'], ['rounding undone']),
  ...each(['icpc', 'ioi'], ['results hidden by a freeze']),
  ...each(
    ['icpc', 'ioi', 'challenge'],
    ['published', 'reopened', 'an earlier set shown', 'an unranked entrant', 'a team at work', 'practice beside it'],
  ),
  'icpc: minutes from an own start',
  'challenge: a final result that no longer counts',
  'a published contest that keeps its set',
  'an entrant with time left',
  'a submission at the instant of the freeze',
  'a submission that could be for either contest',
  'a contest that published itself',
  'publishing refused for no final run',
  'publishing refused for an unfinished final run',
  'publishing refused for a stale choice',
  'publishing refused for judge errors',
  'publishing despite judge errors',
  'an ignored finalist',
  'a submission that counts again',
  'an unranked user with practice',
  'a lone entrant renamed',
  'an erased user whose team goes on',
  'a user erased while a worker judges them',
];

const trueOnes = (states, prefix = '') => Object.keys(states).flatMap((name) => (states[name] ? prefix + name : []));

function statesOfBoard(model, { kind, slug, query, rows }) {
  const rule = model.contests.find((contest) => contest.slug === slug)?.rule;
  const name = rule === 'challenge' ? `${query.problem ? '' : 'combined '}${query.scope}` : (rule ?? kind);
  const isRoundSum = ({ score, cells = [] }) =>
    /^\d+$/.test(score) && score !== show(sum(cells.map((cell) => fraction(cell.score ?? 0))));
  const states = {
    'three rows': rows.length >= 3,
    'a tie': rows.some(({ score }, index) => score !== '0' && score === rows[index + 1]?.score),
    'rounding undone': rows.some(isRoundSum),
  };
  return trueOnes(states, `${name}: `);
}

function statesOfContest(model, contest, boards) {
  const { rule, published, problems, shown, entrants, finalists, endsAt } = contest;
  const [visible, unfrozen] = boards.filter(({ slug }) => slug === contest.slug);
  const sent = model.sentTo(contest);
  const showsEarlierSet = problems.some((problem) => shown.get(problem) !== problem.set);
  const hasFinalResult = ({ judgings }) => judgings.some((one) => one.scope === 'final' && Array.isArray(one.result));
  const teamAuthors = new Set(sent.filter(({ entrant }) => entrant.name === 'team').map(({ user }) => user));
  const byRule = {
    published: published && sent.length > 0,
    'results hidden by a freeze': !isDeepStrictEqual(visible.rows, unfrozen.rows),
    'an earlier set shown': !published && showsEarlierSet,
    'an unranked entrant': sent.some(({ entrant }) => !entrant.ranked),
    'a team at work': teamAuthors.size > 1,
    'practice beside it': !published && model.submissions.some((one) => !one.contest && problems.includes(one.problem)),
    'minutes from an own start': sent.some(({ entrant }) => entrant.startsAt !== null),
    'a final result that no longer counts': sent.some((one) => !finalists.includes(one) && hasFinalResult(one)),
  };
  const general = {
    'a published contest that keeps its set': published && showsEarlierSet,
    'an entrant with time left': endsAt <= Date.now() && entrants.some((one) => one.endsAt > Date.now()),
  };
  return [...trueOnes(byRule, `${rule}: `), ...trueOnes(general)];
}

/** The steps name the others, which are events. */
export function statesOf(model, boards) {
  return [
    ...boards.flatMap((board) => statesOfBoard(model, board)),
    ...model.contests.flatMap((contest) => statesOfContest(model, contest, boards)),
  ];
}
