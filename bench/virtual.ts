/** The board of someone who sits a contest of 1,000 entrants and 10,000 submissions virtually. */
import { enterVirtually, openViewersLeaderboard, pageLeaderboard, publishContest } from '@podium/core';
import { passMinutes } from '../core/test/contest-clock.ts';
import { addUser, openTestCore, type TestCore } from '../core/test/harness.ts';
import { milliseconds, type Row } from './measure.ts';
import { CONTEST, seedContest } from './seeds.ts';

const ENTRANTS = 1000;
const ROUNDS = 40;

async function measure(core: TestCore, rule: string): Promise<Row[]> {
  await passMinutes(core, CONTEST, 601);
  await publishContest(core, core.admin, CONTEST);
  const user = await addUser(core, 'latecomer');
  await enterVirtually(core, user, CONTEST);
  const pass = (minutes: number): Promise<number> => core.db.$executeRaw`
    UPDATE "Entrant" SET "startsAt" = "startsAt" - make_interval(mins => ${minutes}::int) WHERE virtual`;
  const read = (): Promise<number> =>
    milliseconds(async () => pageLeaderboard(await openViewersLeaderboard(core, user, CONTEST), user, { limit: 50 }));

  await pass(180);
  const first = await read();
  let [advancing, repeating] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    await pass(1);
    advancing += await read();
    repeating += await read();
  }
  return [
    { figure: `${rule} virtual board of 1,000 entrants, ms for the first reading`, value: first },
    { figure: '  mean ms when a minute has passed', value: advancing / ROUNDS },
    { figure: '  mean ms within the same minute', value: repeating / ROUNDS },
  ];
}

export async function suite(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const rule of ['icpc', 'ioi'] as const) {
    const core = await openTestCore();
    try {
      await seedContest(core, ENTRANTS, rule);
      rows.push(...(await measure(core, rule.toUpperCase())));
    } finally {
      await core.close();
    }
  }
  return rows;
}
