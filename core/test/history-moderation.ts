/** The steps of a random history that an admin takes against a submission or a user. */
import { expect } from 'vitest';
import { eraseUser, finishAttempt, updateSubmission, updateUser } from '../src/index.ts';
import { evaluationOf } from './dictated.ts';
import { addUser } from './harness.ts';
import { begin } from './history-steps.ts';

async function toggleIgnored({ core, model, dice, tell, reach }) {
  const finalists = model.contests.flatMap((contest) => contest.finalists);
  const likely = dice.pick([finalists, finalists, model.submissions.filter(({ ignored }) => ignored), []]);
  const one = dice.pick(likely) ?? dice.pick(model.submissions);
  if (!one) return;
  one.ignored = !one.ignored;
  tell(`${one.id} is ignored: ${one.ignored}`);
  await updateSubmission(core, core.admin, one.id, { ignored: one.ignored });
  if (!one.ignored) reach('a submission that counts again');
  else if (finalists.includes(one)) reach('an ignored finalist');
}

async function toggleOnBoards({ core, model, users, dice, tell, reach }) {
  const { name } = users.find((user) => model.unranked.has(user.name)) ?? dice.pick(users);
  const ranked = model.unranked.delete(name);
  if (!ranked) model.unranked.add(name);
  tell(`${name} is on the practice boards: ${ranked}`);
  await updateUser(core, core.admin, name, { ranked });
  if (model.submissions.some((one) => one.user === name && !one.contest)) reach('an unranked user with practice');
}

async function renameSomeone({ core, model, users, dice, tell, reach }) {
  const user = dice.pick(users);
  const [first] = model.contests;
  const team = first.entrants.find(({ name }) => name === 'team');
  const isLone = model.entrantOf(first, user.name)?.name === user.name;
  if (team && isLone) {
    await expect(updateUser(core, core.admin, user.name, { name: team.name })).rejects.toThrow('another entrant');
  }
  const name = `${user.name}+`;
  tell(`${user.name} becomes ${name}`);
  model.rename(user.name, name);
  await updateUser(core, core.admin, user.name, { name });
  user.name = name;
  if (isLone) reach('a lone entrant renamed');
}

/** Workers first take whatever of theirs is waiting. Afterwards somebody new registers the name. */
async function eraseSomeone({ core, model, users, dice, tell, reach }) {
  const { name } = dice.pick(users);
  const taken = model.waiting().filter(({ submission }) => submission.user === name);
  for (const waiting of taken) if (!waiting.judging.begun) await begin({ core }, waiting);
  tell(`${name} is erased`);
  model.erase(name);
  await eraseUser(core, core.admin, name);
  for (const { submission, judging } of taken) {
    if (model.submissions.includes(submission)) continue;
    const { claim, work } = judging.begun;
    expect(await finishAttempt(core, claim, evaluationOf(work, ['1', '1', '1']))).toBe(false);
    reach('a user erased while a worker judges them');
  }
  if (model.submissions.some(({ user }) => user === null)) reach('an erased user whose team goes on');
  users[users.findIndex((user) => user.name === name)] = await addUser(core, name);
}

export function moderate(play) {
  const steps = [...new Array(4).fill(toggleIgnored), toggleOnBoards, toggleOnBoards, renameSomeone, eraseSomeone];
  return play.dice.pick(steps)(play);
}
