/** What happened on the stored site, from first to last. */
import {
  CRASH,
  challenge,
  NOT_A_PROGRAM,
  passFail,
  passing,
  REJECTED,
  RIGHT,
  scoring,
  subtasks,
  testByTest,
  WRONG,
} from './problems.ts';
import type { SiteBuilder } from './site-builder.ts';

/** `SILENT` enters contests, and sends nothing. `OUTSIDER` is not invited to the invited one. */
export const [ENTRANT, SILENT, OUTSIDER] = ['zoë', 'silent', 'outsider'];
const [MING, FORMULA] = ['小明', '=sum, "quoted"'];

const DAY = 24 * 60;
const CENTURIES = 900 * 365 * DAY;

const RELATIVE_MIN = ['ranking: relative', 'objective: min', 'on_failure: zero'];
const TOTAL_MAX = ['ranking: total', 'objective: max', 'on_failure: reject'];

async function practice(site: SiteBuilder): Promise<void> {
  const joint = 'joint_board: { slug: pair, title: A pair }';
  await site.addProblems(challenge('pair-a', ...TOTAL_MAX, joint), challenge('pair-b', ...TOTAL_MAX, joint));
  await site.play([
    [1, ENTRANT, 'pair-a', scoring(10, 20, 30, 40)],
    [1, MING, 'pair-a', scoring(40, 30, 20, 10)], // A tie.
    [1, FORMULA, 'pair-a', scoring(90, 90, REJECTED, 90)],
    [1, FORMULA, 'pair-b', scoring(50, 50, 50, 50)],
    [1, MING, 'pair-b', scoring(25, 25, 25, 25)],
    [1, MING, 'pair-b', scoring(5, 5, 5, 5)],
  ]);
}

/** Its problem gets a fifth test afterwards, which must not change the contest's results. */
async function publishedIcpc(site: SiteBuilder): Promise<void> {
  await site.addProblems(passFail('past-icpc'));
  await site.play([[1, OUTSIDER, 'past-icpc', RIGHT]]);
  const settings = { rule: 'icpc', penaltyMinutes: 10, problems: ['past-icpc'] };
  await site.addContest('published-icpc', { startsAt: 0, freezesAt: 60, endsAt: 120 }, settings);
  await site.play([
    [5, ENTRANT, 'past-icpc', passing(1, 2, 3, 4)],
    [10, MING, 'past-icpc', WRONG],
    [50, MING, 'past-icpc', RIGHT],
    [10, FORMULA, 'past-icpc', WRONG],
  ]);
  await site.passMinutes(DAY);
  await site.admin.call('/contests/published-icpc/publish', {});
  await site.publishFiveTests('past-icpc');
  await site.play([[1, FORMULA, 'past-icpc', RIGHT]]);
}

async function publishedIoi(site: SiteBuilder): Promise<void> {
  await site.addProblems(testByTest('past-ioi'));
  const settings = { rule: 'ioi', problems: ['past-ioi'] };
  await site.addContest('published-ioi', { startsAt: 0, freezesAt: 60, endsAt: 120 }, settings);
  await site.play([
    [5, MING, 'past-ioi', passing(1, 2)],
    [5, MING, 'past-ioi', passing(3)],
    [60, ENTRANT, 'past-ioi', passing(1, 2, 3, 4)],
  ]);
  await site.passMinutes(DAY);
  await site.admin.call('/contests/published-ioi/publish', {});
  await site.publishFiveTests('past-ioi');
  await site.play([
    [1, MING, 'past-ioi', RIGHT],
    [1, OUTSIDER, 'past-ioi', passing(5)],
  ]);
}

async function publishedChallenge(site: SiteBuilder): Promise<void> {
  await site.addProblems(challenge('past-relative', ...RELATIVE_MIN), challenge('past-total', ...TOTAL_MAX));
  const settings = { rule: 'challenge', finalChoice: 'best', problems: ['past-relative', 'past-total'] };
  await site.addContest('published-challenge', { startsAt: 0, endsAt: DAY }, settings);
  await site.play([
    [10, ENTRANT, 'past-relative', scoring(10, 20, 40, 50)],
    [10, MING, 'past-relative', scoring(20, 25, 10, 20)],
    [10, ENTRANT, 'past-relative', scoring(40, 40, 5, 5)], // The last, but not the best.
    [10, FORMULA, 'past-relative', scoring(8, REJECTED, 20, REJECTED)],
    [10, MING, 'past-relative', NOT_A_PROGRAM],
    [10, ENTRANT, 'past-total', scoring(50, 50, 10, 10)],
    [10, MING, 'past-total', scoring(20, 20, 40, 40)],
    [10, MING, 'past-total', scoring(10, 10, 90, 90)],
    [10, FORMULA, 'past-total', scoring(40, 40, REJECTED, 99)],
  ]);
  await site.passMinutes(DAY);
  await site.admin.call('/contests/published-challenge/final-run', {});
  await site.settle();
  await site.admin.call('/contests/published-challenge/publish', {});
  await site.play([
    [1, OUTSIDER, 'past-relative', scoring(4, 4, 4, 4)],
    [1, ENTRANT, 'past-relative', scoring(8, 8, 2, 16)],
    [1, MING, 'past-total', scoring(60, 60, 60, 60)],
  ]);
}

/** Its final run is made, and reverses the order, but is not published. */
async function endedChallenge(site: SiteBuilder): Promise<void> {
  await site.addProblems(challenge('ended', ...RELATIVE_MIN, 'final_run: all'));
  const settings = { rule: 'challenge', finalChoice: 'last', problems: ['ended'] };
  await site.addContest('ended-challenge', { startsAt: 0, endsAt: DAY }, settings);
  await site.play([
    [10, ENTRANT, 'ended', scoring(1, 1, 1, 1)],
    [10, MING, 'ended', scoring(20, 25, 10, 10)],
    [10, ENTRANT, 'ended', scoring(16, 20, 40, 50)],
    [10, ENTRANT, 'ended', NOT_A_PROGRAM],
  ]);
  await site.passMinutes(DAY);
  await site.admin.call('/contests/ended-challenge/final-run', {});
  await site.settle();
}

async function runningChallenge(site: SiteBuilder): Promise<void> {
  await site.addProblems(challenge('running', ...TOTAL_MAX));
  const settings = { rule: 'challenge', finalChoice: 'last_positive', problems: ['running'] };
  await site.addContest('running-challenge', { startsAt: 0, endsAt: CENTURIES }, settings);
  await site.play([
    [10, MING, 'running', scoring(40, 40, 1, 1)],
    [10, ENTRANT, 'running', scoring(20, 20, 1, 1)],
    [10, ENTRANT, 'running', scoring(30, 50, 2, 2)], // A tie.
    [10, FORMULA, 'running', scoring(99, CRASH, 1, 1)],
  ]);
}

async function frozenIoi(site: SiteBuilder): Promise<void> {
  await site.addProblems(subtasks('ioi-a'), testByTest('ioi-b'));
  const settings = { rule: 'ioi', entry: 'invited', submitWaitSeconds: 30, problems: ['ioi-a', 'ioi-b'] };
  await site.addContest('frozen-ioi', { startsAt: 0, freezesAt: 120, endsAt: CENTURIES }, settings);
  await site.admin.call('/contests/frozen-ioi/entrants', { names: [ENTRANT, MING, FORMULA, SILENT] });
  await site.play([
    [10, ENTRANT, 'ioi-a', passing(1, 3)],
    [10, MING, 'ioi-a', passing(3, 4)],
    [10, ENTRANT, 'ioi-a', passing(2)], // With the first, the subtasks add up to 50.
    [10, MING, 'ioi-b', passing(1, 2)],
    [10, ENTRANT, 'ioi-b', passing(3, 4)], // A tie.
    [10, ENTRANT, 'ioi-b', passing(1)],
    [10, FORMULA, 'ioi-b', NOT_A_PROGRAM],
    // The freeze.
    [60, ENTRANT, 'ioi-a', passing(3, 4)],
    [10, FORMULA, 'ioi-a', RIGHT],
  ]);
}

/** Gives a solve from before the freeze. */
async function frozenIcpc(site: SiteBuilder): Promise<number> {
  await site.addProblems(passFail('icpc-a'), passFail('icpc-b'), passFail('icpc-c'));
  await site.play([[1, ENTRANT, 'icpc-b', RIGHT]]); // Practice, which the contest hides and does not count.
  const settings = { rule: 'icpc', description: 'Three *easy* problems.', problems: ['icpc-b', 'icpc-a', 'icpc-c'] };
  await site.addContest('frozen-icpc', { startsAt: 0, freezesAt: 240, endsAt: CENTURIES }, settings);
  await site.as(SILENT).call('/contests/frozen-icpc/entry', {});
  const [rejected, , solve] = await site.play([
    [3, ENTRANT, 'icpc-a', WRONG],
    [2, ENTRANT, 'icpc-a', NOT_A_PROGRAM],
    [5, ENTRANT, 'icpc-a', RIGHT],
    [20, MING, 'icpc-a', RIGHT], // A tie: 30 minutes, against 10 and a penalty.
    [5, MING, 'icpc-a', WRONG],
    [5, FORMULA, 'icpc-b', RIGHT],
    [30, FORMULA, 'icpc-a', RIGHT],
    [30, ENTRANT, 'icpc-b', WRONG],
    // The freeze.
    [150, ENTRANT, 'icpc-b', RIGHT],
    [5, MING, 'icpc-b', WRONG],
    [5, MING, 'icpc-b', NOT_A_PROGRAM],
    [5, FORMULA, 'icpc-a', WRONG],
    [5, OUTSIDER, 'icpc-c', RIGHT],
  ]);
  await site.admin.judge('icpc-c', RIGHT); // An admin who has not entered is not ranked.
  await site.admin.call('/rejudges', { submission: rejected });
  await site.admin.call('/contests/frozen-icpc/announcements', { text: 'The board is frozen.' });
  await site.as(ENTRANT).call('/contests/frozen-icpc/questions', { question: 'May the number be 0?' });
  return solve;
}

async function upcoming(site: SiteBuilder): Promise<void> {
  await site.addProblems(passFail('unseen'));
  await site.addContest(
    'upcoming',
    { startsAt: CENTURIES, endsAt: CENTURIES + DAY },
    { rule: 'icpc', problems: ['unseen'] },
  );
  await site.as(ENTRANT).call('/contests/upcoming/entry', {});
}

/** Needs a worker. Gives a solve in the frozen ICPC contest. */
export async function playHistory(site: SiteBuilder): Promise<number> {
  await site.register(ENTRANT, MING, FORMULA, SILENT, OUTSIDER);
  const parts = [
    practice,
    publishedIcpc,
    publishedIoi,
    publishedChallenge,
    endedChallenge,
    runningChallenge,
    frozenIoi,
  ];
  for (const part of [...parts, upcoming]) await part(site);
  const solve = await frozenIcpc(site);
  await site.settle();
  // The freezes must be in the past even on a machine whose clock is behind this one's.
  await site.passMinutes(1000 * DAY);
  return solve;
}

/** Needs there to be no worker. Gives the submissions that are left waiting. */
export async function leaveQueued(site: SiteBuilder, solve: number): Promise<number[]> {
  await site.admin.call('/rejudges', { submission: solve });
  return [
    solve,
    await site.as(MING).submit('icpc-b', RIGHT),
    await site.as(ENTRANT).submit('pair-b', scoring(40, 40, 40, 40)),
  ];
}
