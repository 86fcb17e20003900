/** The steps of a random history. Each is taken both in core and in the model, which must agree on what is refused. */
import { expect, vi } from 'vitest';
import {
  addTeam,
  finishAttempt,
  loadWork,
  publishContest,
  publishTestSet,
  Refusal,
  rejudge,
  startFinalRun,
  submit,
  sweep,
  takeClaim,
  updateContest,
  updateEntrant,
} from '../src/index.ts';
import { evaluationOf } from './dictated.ts';
import { fraction, show, times } from './fractions.ts';
import { inputOf, instantOf } from './history-site.ts';
import { MINUTE } from './site-model.ts';

const MARKS = [null, null, '1', '1', '1', '0.5'];
const RAW_SCORES = [null, '0', '1', '1', '2', '2', '3', '3', '6', '6', '1.5', '9007199254740993', '9007199254740992'];

async function expectAccepted(accepted, request) {
  const refusal = await request.then(
    () => null,
    (error) => error,
  );
  if (accepted) expect(refusal).toBeNull();
  else expect(refusal).toBeInstanceOf(Refusal);
}

/** In whole fives of minutes, as most waits are, so that submissions fall exactly on a start, a freeze or an end. */
function someTime({ pick }, near) {
  return (Math.round(near / (5 * MINUTE)) + pick([-3, -2, -1, 0, 1, 2])) * 5 * MINUTE;
}

/** Faults are likelier in a final run, and for a submission that one has chosen. */
function someResult({ pick, chance }, { submission, judging: { set, scope } }) {
  if (chance(scope === 'final' ? 0.25 : 0.07)) return 'JE';
  if (chance(scope !== 'final' && submission.contest?.finalists.includes(submission) ? 0.5 : 0.07)) return 'CE';
  if (set.kind === 'exact' && chance(0.15))
    return pick([
      ['1', '1', '1'],
      ['1', '1', '1'],
      ['1', '0.5', '1'],
    ]);
  return set.tests.map(() => pick(set.kind === 'exact' ? MARKS : RAW_SCORES));
}

export async function begin({ core }, { submission, judging }) {
  const where = { submissionId: submission.id, testSetId: judging.set.id, scope: judging.scope, status: 'queued' };
  const { id } = await core.db.attempt.findFirstOrThrow({ where, select: { id: true }, orderBy: { id: 'asc' } });
  const job = { kind: 'Attempt', id };
  judging.begun = { work: await loadWork(core, job), claim: await takeClaim(core, job) };
}

async function finish(play, waiting, result = someResult(play.dice, waiting)) {
  const { submission, judging } = waiting;
  if (!judging.begun) await begin(play, waiting);
  const scoreOf = (mark, test) => mark && show(times(fraction(mark), fraction(judging.set.tests[test].points ?? 1)));
  const evaluation = evaluationOf(judging.begun.work, Array.isArray(result) ? result.map(scoreOf) : result);
  play.tell(`${submission.id} gets ${JSON.stringify(result)} on set ${judging.set.id}, ${judging.scope}`);
  expect(await finishAttempt(play.core, judging.begun.claim, evaluation)).toBe(true);
  play.model.finish(judging, result);
}

async function send(play) {
  const { core, model, users, dice, tell, reach } = play;
  const [user, problem] = [dice.pick(users), model.problems[dice.pick([0, 0, 0, 1, 1, 2])]];
  const running = model.contests.filter((one) => one.problems.includes(problem) && model.isRunning(one, user.name));
  const named = dice.chance(0.5) ? dice.pick(dice.chance(0.9) ? running : model.contests) : undefined;
  const destination = model.destinationOf(user.name, problem, named);
  tell(`${user.name} submits ${problem.slug}, naming ${named?.slug}: ${destination?.slug ?? destination}`);
  const request = submit(core, user, problem.slug, { language: 'python', source: '0', contest: named?.slug });
  if (destination === 'closed') return expectAccepted(false, request);
  if (destination === 'several') {
    reach('a submission that could be for either contest');
    return expect(request).rejects.toMatchObject({ kind: 'conflict' });
  }
  model.submit((await request).id, user.name, problem, destination);
  if (destination?.freezesAt === Date.now()) reach('a submission at the instant of the freeze');
  if (dice.chance(0.6)) await finish(play, model.waiting().at(-1));
}

async function judgeSome(play, count) {
  for (let left = count; left > 0 && play.model.waiting().length > 0; left--) {
    await finish(play, play.dice.pick(play.model.waiting()));
  }
}

async function editContest({ core, model, tell, reach }, contest, changes) {
  tell(`${contest.slug} changes to ${JSON.stringify(changes)}`);
  const [input, wasPublished] = [inputOf({ ...contest, ...changes }), contest.published];
  await expectAccepted(model.updateContest(contest, changes), updateContest(core, core.admin, contest.slug, input));
  if (wasPublished && !contest.published) reach(`${contest.rule}: reopened`);
}

async function editEntrant({ core, model, dice, tell }, changesOf) {
  const contest = dice.pick(model.contests);
  const entrant = dice.pick(contest.entrants);
  if (!entrant) return;
  const changes = changesOf(contest, entrant);
  const [[field, value]] = Object.entries(changes);
  tell(`${entrant.name} in ${contest.slug} changes to ${JSON.stringify(changes)}`);
  const input = { [field]: field === 'ranked' ? value : instantOf(value) };
  const request = updateEntrant(core, core.admin, contest.slug, entrant.name, input);
  await expectAccepted(model.updateEntrant(contest, entrant, changes), request);
}

async function sweepOnce({ core, model, tell, reach }) {
  tell('a worker sweeps');
  const unpublished = model.contests.filter(({ published }) => !published);
  model.sweep();
  await sweep(core);
  if (unpublished.some(({ published }) => published)) reach('a contest that published itself');
}

/** Mostly what an organiser would do next to end the contest, and sometimes what they should not. */
async function conclude(play) {
  const { core, model, dice, tell, reach } = play;
  if (dice.chance(0.6)) await judgeSome(play, Infinity);
  if (dice.chance(0.6)) await sweepOnce(play);
  const contest = dice.pick(model.contests.filter((one) => model.isOver(one))) ?? dice.pick(model.contests);
  const obstacle = model.obstacleToPublishing(contest);
  if (contest.rule === 'challenge' && dice.chance({ 'no final run': 0.7, 'a stale choice': 0.4 }[obstacle] ?? 0.2)) {
    tell(`the final run of ${contest.slug} starts`);
    return expectAccepted(model.startFinalRun(contest), startFinalRun(core, core.admin, contest.slug));
  }
  const despiteErrors = dice.chance(0.4);
  const accepted = model.publish(contest, despiteErrors);
  tell(`${contest.slug} is to be published, with ${obstacle} in the way: ${accepted}`);
  await expectAccepted(accepted, publishContest(core, core.admin, contest.slug, { despiteErrors }));
  if (obstacle) reach(`publishing ${accepted ? 'despite' : 'refused for'} ${obstacle}`);
}

async function startJudging(play) {
  const waiting = play.dice.pick(play.model.waiting().filter(({ judging }) => !judging.begun));
  if (!waiting) return;
  play.tell(`a worker takes ${waiting.submission.id}`);
  await begin(play, waiting);
}

function wait({ dice, tell }) {
  vi.setSystemTime(Math.floor(Date.now() / (5 * MINUTE) + 1) * 5 * MINUTE + dice.pick([0, 0, 0, 59_999]));
  tell(`it is ${Date.now()}`);
}

async function rejudgeSome({ core, model, dice, tell }) {
  const finalists = model.contests.flatMap(({ published, finalists }) => (published ? [] : finalists));
  const faulty = model.submissions.filter(({ judgings }) => judgings.at(-1).result === 'JE');
  const one = dice.pick([...finalists, ...faulty]) ?? dice.pick(model.submissions);
  if (!one) return;
  tell(`${one.id} is rejudged`);
  if (one.user === null || dice.chance(0.6))
    return expectAccepted(model.rejudge([one]), rejudge(core, core.admin, { submission: one.id }));
  tell(`so are the others of ${one.user}`);
  model.rejudge(model.submissions.filter(({ user }) => user === one.user));
  await rejudge(core, core.admin, { user: one.user });
}

async function switchSet({ core, model, dice, tell }) {
  const problem = model.problems[dice.pick([0, 0, 1, 2])];
  const set = dice.pick(problem.sets.filter((one) => one !== problem.set));
  tell(`${problem.slug} moves to set ${set.id}`);
  model.publishTestSet(problem, set);
  await publishTestSet(core, core.admin, set.id);
}

function changeSetting(play) {
  const { pick } = play.dice;
  const contest = pick(play.model.contests);
  const freezesAt = pick([null, someTime(play.dice, Date.now()), someTime(play.dice, Date.now())]);
  return editContest(
    play,
    contest,
    pick([
      { startsAt: someTime(play.dice, contest.startsAt) },
      { endsAt: someTime(play.dice, contest.endsAt) },
      { hidesProblems: !contest.hidesProblems },
      ...(contest.rule === 'challenge'
        ? [{ finalChoice: pick(['best', 'last', 'last_positive']) }]
        : [{ freezesAt }, { freezesAt }, { penaltyMinutes: pick([0, 5, 20]) }]),
    ]),
  );
}

function reopen(play) {
  const contest = play.dice.pick(play.model.contests.filter(({ published }) => published));
  return contest && editContest(play, contest, { endsAt: Date.now() + MINUTE });
}

function retimeEntrant(play) {
  const field = play.dice.pick(['startsAt', 'startsAt', 'endsAt']);
  return editEntrant(play, (contest) => ({
    [field]: play.dice.chance(0.15) ? null : someTime(play.dice, contest[field]),
  }));
}

function toggleRanked(play) {
  return editEntrant(play, (_, { ranked }) => ({ ranked: !ranked || play.dice.chance(0.3) }));
}

/** Each with its weight until a contest has ended, and after that. */
const STEPS = [
  [40, 12, send],
  [8, 10, (play) => judgeSome(play, play.dice.pick([1, 1, 3]))],
  [3, 6, (play) => judgeSome(play, Infinity)],
  [2, 2, startJudging],
  [9, 9, wait],
  [4, 11, rejudgeSome],
  [4, 3, switchSet],
  [5, 3, changeSetting],
  [0, 5, reopen],
  [4, 2, retimeEntrant],
  [3, 4, toggleRanked],
  [1, 22, conclude],
  [1, 2, sweepOnce],
];

/** The first two users, with an end of their own. */
export async function formTeam({ core, model, users, dice }) {
  const [contest, members] = [model.contests[0], users.slice(0, 2).map(({ name }) => name)];
  model.addTeam(contest, 'team', members);
  await addTeam(core, core.admin, contest.slug, { name: 'team', members });
  const endsAt = contest.endsAt + dice.pick([0, 10]) * MINUTE;
  model.updateEntrant(contest, contest.entrants[0], { endsAt });
  await updateEntrant(core, core.admin, contest.slug, 'team', { endsAt: instantOf(endsAt) });
}

export function takeStep(play) {
  const running = play.model.contests.every(({ endsAt }) => Date.now() < endsAt);
  const tickets = STEPS.flatMap(([during, after, step]) => new Array(running ? during : after).fill(step));
  return play.dice.pick(tickets)(play);
}
