/** Pages that many read, beside Express sending the same compressed bytes from memory. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installPath } from '@podium/judge';
import type { TestCore } from '../core/test/harness.ts';
import { addTinyProblem, sumTests, tinyTestSet } from '../core/test/tiny-problems.ts';
import { Browsers } from './browsers.ts';
import { Crowd } from './crowd.ts';
import { interleave, milliseconds, type Row, ratioRow } from './measure.ts';
import { CHALLENGE, CONTEST, seedContest, seedPractice } from './seeds.ts';

const ROWS = 40;
const READS_A_ROUND = 200;
const [WARM_UP, ROUNDS] = [20, 15];
const GUEST = 'podium_session=guest.of-the-benchmark';

/** The statement is a built-in problem's, with its formulas. */
async function seedWithStatement(core: TestCore, users: number): Promise<void> {
  await seedPractice(core, users);
  const text = await readFile(installPath('testdata/track/statement/problem.en.md'), 'utf8');
  await addTinyProblem(core, 'worded', await tinyTestSet(core, sumTests()), text);
}

async function compare(crowd: Crowd, what: string, path: string): Promise<Row[]> {
  const server = fork(join(import.meta.dirname, 'bare-server.ts'), { serialization: 'advanced', execArgv: [] });
  const [port] = await once(server, 'message');
  const bare = new Browsers(`http://127.0.0.1:${port}`);
  const readers = [
    { figure: `${what}, read by a visitor / from memory`, cookie: GUEST, atMost: 4 },
    { figure: '  logged in', cookie: await crowd.logIn(2), atMost: 10 },
  ];
  const rows: Row[] = [];
  for (const { figure, cookie, atMost } of readers) {
    server.send(await crowd.browsers.read(path, cookie));
    await once(server, 'message');
    const time = (browsers: Browsers, address: string) => async (): Promise<number> => {
      const readAll = async (): Promise<void> => {
        for (let count = 0; count < READS_A_ROUND; count++) await browsers.read(address, cookie);
      };
      return (await milliseconds(readAll)) / READS_A_ROUND;
    };
    const sides = { site: time(crowd.browsers, path), bare: time(bare, '/') };
    await interleave(WARM_UP, sides);
    const samples = await interleave(ROUNDS, sides);
    rows.push(ratioRow(figure, samples.site, samples.bare, { atMost }));
  }
  bare.close();
  server.disconnect();
  return rows;
}

export async function suite(): Promise<Row[]> {
  const practice = await Crowd.use(ROWS, seedWithStatement, async (crowd) => [
    ...(await compare(crowd, 'A statement', '/problems/worded')),
    ...(await compare(crowd, `A challenge's board of ${ROWS} rows`, `/problems/${CHALLENGE}/leaderboard`)),
  ]);
  const contest = await Crowd.use(
    ROWS,
    (core, entrants) => seedContest(core, entrants, 'icpc'),
    (crowd) => compare(crowd, `An ICPC scoreboard of ${ROWS} rows`, `/contests/${CONTEST}/leaderboard`),
  );
  return [...practice, ...contest];
}
