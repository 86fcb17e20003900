import fc from 'fast-check';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { fuzzing } from '../../test/fuzz.ts';
import {
  openContestLeaderboard,
  openCore,
  openJointLeaderboard,
  openOverallLeaderboard,
  openProblemLeaderboard,
  pageLeaderboard,
  rebuildStandings,
} from '../src/index.ts';
import { addUser, openTestCore } from './harness.ts';
import { moderate } from './history-moderation.ts';
import { buildSite } from './history-site.ts';
import { statesOf, WANTED } from './history-states.ts';
import { formTeam, takeStep } from './history-steps.ts';

const STEPS = 130;
const SITES = [
  { rules: ['icpc', 'ioi'], kinds: ['exact', 'exact', 'total'], hides: [true, true] },
  { rules: ['challenge', 'challenge'], kinds: ['relative', 'total', 'total'], hides: [true, false] },
  { rules: ['ioi', 'icpc'], kinds: ['exact', 'exact', 'exact'], hides: [false, false] },
  { rules: ['challenge', 'icpc'], kinds: ['total', 'relative', 'relative'], hides: [false, true] },
  { rules: ['ioi', 'challenge'], kinds: ['exact', 'exact', 'relative'], hides: [true, false] },
  { rules: ['challenge', 'challenge'], kinds: ['relative', 'exact', 'total'], hides: [false, false] },
];
/** With another seed, it may take several rounds of the sites to reach every wanted state. */
const { seed, numRuns } = fuzzing(SITES.length, 2 * SITES.length);

let core;
let second;
beforeAll(async () => {
  core = await openTestCore({ leaseMs: 3_600_000 });
  second = await openCore(core.settings);
});
afterAll(async () => {
  vi.useRealTimers();
  await second.close();
  await core.close();
});

function diceOf(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 100 * STEPS });
  const pick = (choices) => choices[numbers.pop() % choices.length];
  return { pick, chance: (odds) => numbers.pop() % 1000 < odds * 1000 };
}

async function readBoard(reader, { kind, slug, query, byAdmin }) {
  const leaderboard = await {
    contest: () => openContestLeaderboard(reader, byAdmin ? core.admin : null, slug, query),
    problem: () => openProblemLeaderboard(reader, null, slug),
    joint: () => openJointLeaderboard(reader, slug),
    overall: () => openOverallLeaderboard(reader),
  }[kind]();
  const { items } = pageLeaderboard(leaderboard, null, { limit: 100 });
  expect(items.map(({ rank }) => rank)).toEqual(items.map((_, index) => index + 1));
  return items.map(({ user, score, submissionId, cells, penaltyMinutes }) =>
    submissionId === null ? { user, score, cells, penaltyMinutes } : { user, score, submissionId },
  );
}

function expectBoards(reader, boards, who) {
  const readAll = async () => {
    for (const { rows, ...board } of boards) {
      expect(await readBoard(reader, board), `${JSON.stringify(board)}, read by ${who}`).toEqual(rows);
    }
  };
  return reader.changes.beginRead((end) => readAll().finally(end));
}

async function playHistory(site, dice, reach) {
  await core.db.$executeRaw`TRUNCATE "Problem", "Contest" CASCADE`;
  await core.db.user.deleteMany({ where: { role: 'contestant' } });
  const users = await Promise.all(['a', 'b', 'c', 'd', 'e'].map((name) => addUser(core, name)));
  vi.setSystemTime('2030-01-01T09:00:00Z');
  const model = await buildSite(core, dice, site);
  const story = [];
  const play = { core, model, users, dice, reach, tell: (line) => story.push(line) };
  try {
    await formTeam(play);
    for (let step = 1; step <= STEPS; step++) {
      await takeStep(play);
      if (dice.chance(0.08)) await moderate(play);
      const boards = model.boards();
      await expectBoards(core, boards, 'the process that wrote');
      if (dice.chance(0.1)) await expectBoards(second, boards, 'a second process');
      statesOf(model, boards).forEach(reach);
      if (step % (STEPS / 2) !== 0) continue;
      const fresh = await openCore(core.settings);
      await expectBoards(fresh, boards, 'a fresh process').finally(fresh.close);
      play.tell('the cells are deleted and rebuilt');
      await core.db.cell.deleteMany();
      await rebuildStandings(core);
      await expectBoards({ ...core }, boards, 'a process with no copies');
      await expectBoards(second, boards, 'a second process');
    }
  } catch (error) {
    error.message += `\n\nThe history, on ${JSON.stringify(site)}:\n${story.join('\n')}`;
    throw error;
  }
}

test('each board equals a ranking from scratch after every step', { timeout: numRuns * 60_000 }, async () => {
  const reached = new Set();
  for (let round = 0; round < numRuns; round++) {
    await playHistory(SITES[round % SITES.length], diceOf(seed * 12_800 + round), (state) => reached.add(state));
  }
  expect(WANTED.filter((state) => !reached.has(state))).toEqual([]);
});
